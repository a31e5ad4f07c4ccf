<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.softindex</groupId>
    <artifactId>soft-index-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>soft-bench</artifactId>
  <name>soft-bench</name>
  <description>JMH comparisons with other stores, and the experiments of the paper.</description>

  <dependencies>
    <dependency>
      <groupId>io.softindex</groupId>
      <artifactId>soft-calcite-adapter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
    </dependency>
  </dependencies>
</project>
