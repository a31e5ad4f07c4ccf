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

  <artifactId>soft-sql-tests</artifactId>
  <name>soft-sql-tests</name>
  <description>Black-box tests through the public API, stock Calcite and the shell.</description>

  <dependencies>
    <dependency>
      <groupId>io.softindex</groupId>
      <artifactId>soft-calcite-adapter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
