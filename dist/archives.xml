<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the very class paths that a checkout's launcher uses. Maven, left to merge them, would
     let Spark choose the versions of the ordinary command's libraries. -->
<project default="archives">
  <property name="root" location=".."/>
  <loadfile property="libraries" srcFile="${root}/cli/target/libraries" encoding="UTF-8"/>
  <loadfile property="spark" srcFile="${root}/cluster/target/libraries" encoding="UTF-8"/>

  <macrodef name="archive">
    <attribute name="name"/>
    <element name="more" implicit="true" optional="true"/>
    <sequential>
      <tar destfile="target/@{name}.tar.gz" compression="gzip" longfile="posix">
        <tarfileset dir="${root}" includes="gatesmith gatesmith-abc" prefix="@{name}/bin" filemode="755"/>
        <tarfileset dir="launcher" includes="*.cmd" prefix="@{name}/bin"/>
        <tarfileset dir="launcher" includes="package.sh jvm.options jvm/*.options" prefix="@{name}/lib"/>
        <tarfileset file="${root}/cli/target/gatesmith.jar" prefix="@{name}/lib"/>
        <tarfileset file="target/gatesmith" prefix="@{name}/share/bash-completion/completions"/>
        <tarfileset dir="${root}" includes="LICENSE README.md docs/** examples/**" excludes="**/target/**" prefix="@{name}"/>
        <more/>
      </tar>
    </sequential>
  </macrodef>

  <target name="archives">
    <delete dir="target" includes="*.tar.gz" quiet="true"/>
    <mkdir dir="target"/>
    <java classname="dev.gatesmith.cli.Main" classpath="${root}/cli/target/gatesmith.jar${path.separator}${libraries}"
          fork="true" jvm="${java.home}/bin/java" failonerror="true" output="target/gatesmith" logError="true">
      <arg value="completion"/>
    </java>

    <archive name="gatesmith-${version}">
      <mappedresources>
        <restrict>
          <path path="${libraries}"/>
          <not xmlns="antlib:org.apache.tools.ant.types.resources.selectors">
            <name regex="pytorch-(native|jni)-[^/\\]*$"/>
          </not>
        </restrict>
        <regexpmapper from="([^/\\]*)$" to="gatesmith-${version}/lib/jars/\1"/>
      </mappedresources>
    </archive>

    <archive name="gatesmith-${version}-full">
      <mappedresources>
        <path path="${libraries}"/>
        <regexpmapper from="([^/\\]*)$" to="gatesmith-${version}-full/lib/jars/\1"/>
      </mappedresources>
      <mappedresources>
        <path path="${spark}"/>
        <regexpmapper from="([^/\\]*)$" to="gatesmith-${version}-full/lib/spark/\1"/>
      </mappedresources>
      <tarfileset file="${root}/cluster/target/gatesmith-cluster.jar" prefix="gatesmith-${version}-full/lib"/>
      <tarfileset file="${root}/cluster/src/main/jvm/spark.options" prefix="gatesmith-${version}-full/lib"/>
    </archive>
  </target>
</project>
