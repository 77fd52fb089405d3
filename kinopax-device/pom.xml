<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.kinopax</groupId>
    <artifactId>kinopax-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kinopax-device</artifactId>
  <description>The kernel source and the host loop that the OpenCL and CUDA backends share.</description>

  <properties>
    <module.name>io.github.kinopax.device</module.name>
    <!-- All of it is internal, and a published jar must have its Javadoc. -->
    <javadoc.excluded>none</javadoc.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
