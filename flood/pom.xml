<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>polder</groupId>
    <artifactId>polder</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>flood</artifactId>
  <description>The ground model, still and flowing floods, and their impact.</description>

  <properties>
    <test.compiler>-XX:TieredStopAtLevel=4 --add-exports=java.base/jdk.internal.module=ALL-UNNAMED</test.compiler>
  </properties>

  <dependencies>
    <!-- First, so that the older SLF4J inside the GeoTools wrapper does not shadow it. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>polder</groupId>
      <artifactId>point-cloud</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>polder</groupId>
      <artifactId>scenario-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>polder</groupId>
      <artifactId>kml-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.13.0</version>
    </dependency>
    <dependency>
      <groupId>polder</groupId>
      <artifactId>scenario-model</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>polder</groupId>
      <artifactId>point-cloud</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Apart from the rest, as javac warns of an incubating module, and warnings are errors there. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>vector</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/vector</root>
              </compileSourceRoots>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
              <useIncrementalCompilation>false</useIncrementalCompilation>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
