<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dombridge</groupId>
    <artifactId>dombridge-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dombridge-demo</artifactId>
  <name>DOMBridge demo</name>
  <description>The demo site.</description>

  <dependencies>
    <dependency>
      <groupId>dombridge</groupId>
      <artifactId>dombridge-hub</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- So that Maven builds it first, which the processor path alone does not ask for. -->
    <dependency>
      <groupId>dombridge</groupId>
      <artifactId>dombridge-checks</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>dombridge-demo</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- Each page shows the Java behind it. -->
      <resource>
        <directory>src/main/java/dombridge/demo</directory>
        <includes>
          <include>*.java</include>
        </includes>
        <targetPath>site</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>dombridge</groupId>
              <artifactId>dombridge-checks</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <!-- The dashboard's chart library, served like the site's own files. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>chart.js</artifactId>
                  <version>4.4.9</version>
                  <includes>**/dist/chart.umd.js</includes>
                  <outputDirectory>${project.build.outputDirectory}/site</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The hub's runnable jar holds every dependency, so this one only points at it. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>dombridge.demo.Main</mainClass>
            </manifest>
            <manifestEntries>
              <Class-Path>../../hub-server/target/dombridge-hub.jar</Class-Path>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
