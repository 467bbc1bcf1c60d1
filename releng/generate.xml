<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs the MWE2 workflow when its inputs have changed. The caller sets generator.classpath. -->
<project name="generate" default="generate">
  <dirname property="releng" file="${ant.file.generate}"/>
  <dirname property="root" file="${releng}"/>
  <property name="model" location="${root}/plugins/dev.weft.model"/>
  <property name="dsl" location="${root}/dsl/dev.weft.dsl"/>
  <property name="sirius" location="${root}/plugins/dev.weft.sirius"/>
  <property name="stamp" location="${root}/.build/generated.sha"/>

  <target name="check">
    <checksum algorithm="SHA-256" totalproperty="inputs" todir="${root}/target/checksums" forceoverwrite="true">
      <fileset dir="${root}">
        <include name="pom.xml"/>
        <include name="releng/generate.xml"/>
        <include name="plugins/*/model/*"/>
        <include name="dsl/dev.weft.dsl/*.mwe2"/>
        <include name="dsl/dev.weft.dsl/src/**/*.xtext"/>
      </fileset>
    </checksum>
    <condition property="current">
      <and>
        <available file="${model}/src-gen/dev"/>
        <available file="${dsl}/src-gen/dev"/>
        <available file="${sirius}/src-gen/dev"/>
        <available file="${stamp}"/>
        <resourcecontains resource="${stamp}" substring="${inputs}"/>
      </and>
    </condition>
  </target>

  <target name="generate" depends="check" unless="current">
    <delete file="${stamp}"/>
    <delete dir="${model}/src-gen"/>
    <delete dir="${dsl}/src-gen"/>
    <delete dir="${sirius}/src-gen"/>
    <java classname="org.eclipse.emf.mwe2.launch.runtime.Mwe2Launcher" classpath="${generator.classpath}"
        fork="true" dir="${root}" outputproperty="output" resultproperty="status">
      <jvmarg line="-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8"/>
      <arg value="dsl/dev.weft.dsl/GenerateWeft.mwe2"/>
      <arg value="-p"/>
      <arg value="root=${root}"/>
    </java>
    <!-- ANTLR settles an ambiguity by dropping an alternative, and only prints that it did. -->
    <fail message="Code generation failed, or the grammar is ambiguous:${line.separator}${output}">
      <condition>
        <or>
          <isfailure code="${status}"/>
          <matches string="${output}" pattern="(warning|error)\(\d+\)|\bERROR\b"/>
        </or>
      </condition>
    </fail>
    <echo file="${stamp}" message="${inputs}"/>
  </target>
</project>
