<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>src/assembly/README.md</source>
      <outputDirectory/>
    </file>
    <file>
      <source>../kinopax-cli/src/main/app/bin/kinopax</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>../kinopax-cli/src/main/app/bin/kinopax.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>dos</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/kinopax.bash</source>
      <outputDirectory>completion</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <includes>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>schemas/**</include>
      </includes>
      <excludes>
        <exclude>examples/**/pom.xml</exclude>
        <exclude>examples/src/test/**</exclude>
        <exclude>examples/**/target/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <!-- The launchers know this one jar by name, and its manifest names the others. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>io.github.kinopax:kinopax-cli</include>
      </includes>
      <outputFileNameMapping>kinopax-cli.jar</outputFileNameMapping>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>io.github.kinopax:kinopax-cli</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
