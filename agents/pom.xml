<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gatesmith</groupId>
    <artifactId>gatesmith</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gatesmith-agents</artifactId>
  <description>Evolves the cell mapper's operators: planner, evolver, evaluator and sandbox</description>

  <dependencies>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-mapper</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-passes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.javaparser</groupId>
      <artifactId>javaparser-core</artifactId>
      <version>3.28.2</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <version>9.10.1</version>
    </dependency>
    <dependency>
      <groupId>io.github.java-diff-utils</groupId>
      <artifactId>java-diff-utils</artifactId>
      <version>4.18</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <!-- Evolution starts from the operators' own text, and shows models their interfaces. -->
        <directory>../mapper/src/main/java/dev/gatesmith/mapper/operators</directory>
        <targetPath>dev/gatesmith/agents/mapping/program/shipped-sources</targetPath>
      </resource>
    </resources>
  </build>
</project>
