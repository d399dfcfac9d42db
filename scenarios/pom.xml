<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>polder</groupId>
    <artifactId>polder</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>scenarios</artifactId>
  <description>The generator of the demo landscape, and its example scenarios.</description>

  <dependencies>
    <dependency>
      <groupId>polder</groupId>
      <artifactId>point-cloud</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>polder</groupId>
      <artifactId>kml-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
