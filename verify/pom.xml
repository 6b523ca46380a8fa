<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gatesmith</groupId>
    <artifactId>gatesmith</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gatesmith-verify</artifactId>
  <description>SAT, BDDs, equivalence checking and error metrics</description>

  <dependencies>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-circuit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gatesmith</groupId>
      <artifactId>gatesmith-formats</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.logicng</groupId>
      <artifactId>logicng</artifactId>
      <version>2.6.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
