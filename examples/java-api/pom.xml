<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own, which uses the artifact that 'mvn install' makes. See docs/api.md. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>shrink-and-map</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-api</artifactId>
      <version>0.1.0</version>
      <exclusions>
        <exclusion>
          <!-- Over 100 MB of native code, which only the DJL back end needs. -->
          <groupId>ai.djl.pytorch</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>example.ShrinkAndMap</mainClass>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
