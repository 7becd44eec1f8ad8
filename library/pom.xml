<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.shoal</groupId>
    <artifactId>shoal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shoal-library</artifactId>
  <description>The supported Java API: samples a density of your own</description>

  <dependencies>
    <dependency>
      <groupId>dev.shoal</groupId>
      <artifactId>shoal-sampler</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The example is a project of its own. Its test runs here too, so that it cannot fall behind. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${project.basedir}/../examples/own-density/src/main/java</root>
                <root>${project.basedir}/../examples/own-density/src/test/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
