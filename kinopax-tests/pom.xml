<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.kinopax</groupId>
    <artifactId>kinopax-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>kinopax-tests</artifactId>
  <description>Tests that span modules: planners on real backends and models. Not published.</description>

  <properties>
    <module.name>io.github.kinopax.tests</module.name>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-example-rrt</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-core</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-cpu</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-opencl</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-cuda</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-conformance</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-dynamics</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.kinopax</groupId>
      <artifactId>kinopax-io</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <KINOPAX_CACHE>${project.build.directory}/cache</KINOPAX_CACHE>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Also compiles the CUDA kernels with the real NVRTC, which comes inside a download of 2 GB. -->
    <profile>
      <id>nvrtc</id>
      <properties>
        <excludedGroups>slow</excludedGroups>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.bytedeco</groupId>
          <artifactId>cuda</artifactId>
          <version>12.6-9.5-1.5.11</version>
          <classifier>linux-x86_64-redist</classifier>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
