<?xml version="1.0" encoding="UTF-8"?>
<!-- A program that embeds Regolith. docs/embedding.md says how to run it, and walks through it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.regolith.example</groupId>
  <artifactId>expenses</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.regolith</groupId>
      <artifactId>regolith-embed</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
        </configuration>
        <executions>
          <!-- Compiles the policy into a resource. Only this step needs opa. -->
          <execution>
            <id>precompile</id>
            <phase>compile</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <arguments>
                <argument>--class-path</argument>
                <classpath/>
                <argument>io.regolith.example.Precompile</argument>
                <argument>src/main/rego/expenses.rego</argument>
                <argument>${project.build.outputDirectory}/expenses.regolith</argument>
              </arguments>
            </configuration>
          </execution>
          <!-- mvn exec:exec -->
          <execution>
            <id>default-cli</id>
            <configuration>
              <arguments>
                <argument>--class-path</argument>
                <classpath/>
                <argument>io.regolith.example.Expenses</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
