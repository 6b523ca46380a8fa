<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gatesmith</groupId>
    <artifactId>gatesmith</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gatesmith-datapath</artifactId>
  <description>Word-level rewriting of arithmetic</description>

  <dependencies>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-egraph</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-verify</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-formats</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
