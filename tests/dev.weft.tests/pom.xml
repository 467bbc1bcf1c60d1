<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.weft</groupId>
    <artifactId>weft</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>dev.weft.tests</artifactId>
  <packaging>eclipse-plugin</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <!-- EMF and Xtext require the Eclipse runtime optionally, and work without it. -->
          <dependency-resolution combine.self="override">
            <optionalDependencies>ignore</optionalDependencies>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-compiler-plugin</artifactId>
        <configuration>
          <!-- A flat class path hides no package. -->
          <compilerArgs combine.children="append">
            <arg>-err:-forbidden</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <outputFile>${project.build.directory}/classpath.txt</outputFile>
          <!-- Surefire reads this property, in place of the Maven dependencies that are excluded below. -->
          <outputProperty>maven.test.additionalClasspath</outputProperty>
          <pathSeparator>,</pathSeparator>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <dependencies>
          <dependency>
            <groupId>org.apache.maven.surefire</groupId>
            <artifactId>surefire-junit-platform</artifactId>
            <version>${surefire.version}</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <id>headless-tests</id>
            <phase>integration-test</phase>
            <goals><goal>test</goal></goals>
            <configuration>
              <testClassesDirectory>${project.build.outputDirectory}</testClassesDirectory>
              <!-- Every class is offered to the engines, so that no test is lost to its name. -->
              <includes><include>**/*</include></includes>
              <classpathDependencyExcludes>*:*</classpathDependencyExcludes>
              <failIfNoTests>true</failIfNoTests>
              <useModulePath>false</useModulePath>
              <forkedProcessTimeoutInSeconds>1800</forkedProcessTimeoutInSeconds>
              <forkCount>2</forkCount>
              <!-- On two cores, the optimising compiler takes more time from short tests than it gives back. -->
              <argLine>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -Xms768m -XX:+UseSerialGC -Dfile.encoding=UTF-8 -Djava.awt.headless=true</argLine>
              <systemPropertyVariables>
                <weft.root>${weft.root}</weft.root>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
