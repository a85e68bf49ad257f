<?xml version="1.0" encoding="UTF-8"?>
<!-- The script compare-api runs this beside the four jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.levee</groupId>
  <artifactId>compare-api</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersions>
            <configurationFile>
              <path>${project.basedir}/earlier-core.jar</path>
            </configurationFile>
            <configurationFile>
              <path>${project.basedir}/earlier-library.jar</path>
            </configurationFile>
          </oldVersions>
          <newVersions>
            <configurationFile>
              <path>${project.basedir}/current-core.jar</path>
            </configurationFile>
            <configurationFile>
              <path>${project.basedir}/current-library.jar</path>
            </configurationFile>
          </newVersions>
          <parameter>
            <accessModifier>protected</accessModifier>
            <excludes>
              <exclude>org.levee.internal</exclude>
            </excludes>
            <!-- The libraries behind internal classes are not on the class path. -->
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <skipPomModules>false</skipPomModules>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
