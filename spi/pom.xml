<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.pfold</groupId>
    <artifactId>pfold-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>pfold-spi</artifactId>
  <description>What a pfold plugin implements and sees</description>

  <dependencies>
    <dependency>
      <!-- The annotations are in our signatures, so javac needs them for any module that requires this one. -->
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
