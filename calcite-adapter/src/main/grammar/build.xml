<?xml version="1.0" encoding="UTF-8"?>
<!-- Generates the parser from Calcite's grammar template and the files beside this one. -->
<project name="grammar" default="generate" basedir=".">
  <property name="work" location="../../../target/grammar"/>
  <property name="sources" location="../../../target/generated-sources/grammar"/>
  <property name="package" location="${sources}/io/softindex/calcite/internal/parser"/>
  <property name="stamp" location="${work}/calcite-${calcite.version}.done"/>

  <uptodate property="fresh" targetfile="${stamp}">
    <srcfiles dir="."/>
  </uptodate>

  <target name="generate" unless="fresh">
    <delete dir="${work}"/>
    <delete dir="${sources}"/>
    <mkdir dir="${package}"/>
    <unzip src="${calcite.jar}" dest="${work}">
      <patternset includes="codegen/default_config.fmpp,codegen/templates/Parser.jj"/>
    </unzip>
    <taskdef name="fmpp" classname="fmpp.tools.AntTask" classpath="${tools}"/>
    <fmpp configuration="config.fmpp" sourceRoot="${work}/codegen/templates" dataRoot="."
          outputRoot="${work}" sourceEncoding="UTF-8" quiet="true"/>

    <!-- The template has no place to extend SET. -->
    <replace file="${work}/javacc/Parser.jj" token="&lt;EQ&gt; AddExpression("
             value="&lt;EQ&gt; AddAssignedValue(" encoding="UTF-8" failOnNoReplacements="true"/>

    <!-- JavaCC warns of choices that Calcite's grammar settles by their order. -->
    <java classname="org.javacc.parser.Main" classpath="${tools}" fork="true"
          outputproperty="javacc.output" resultproperty="javacc.status">
      <jvmarg value="-XX:TieredStopAtLevel=1"/>
      <arg value="-OUTPUT_DIRECTORY=${package}"/>
      <arg file="${work}/javacc/Parser.jj"/>
    </java>
    <echo file="${work}/javacc.log" message="${javacc.output}"/>
    <fail message="${javacc.output}">
      <condition>
        <not><equals arg1="${javacc.status}" arg2="0"/></not>
      </condition>
    </fail>

    <replaceregexp match="^(@SuppressWarnings.*\s*)?public class " flags="m" encoding="UTF-8"
                   replace="@SuppressWarnings({&quot;cast&quot;, &quot;dep-ann&quot;, &quot;deprecation&quot;, &quot;empty&quot;, &quot;fallthrough&quot;, &quot;finally&quot;, &quot;rawtypes&quot;, &quot;static&quot;, &quot;this-escape&quot;, &quot;unchecked&quot;}) public class ">
      <fileset dir="${package}"/>
    </replaceregexp>
    <touch file="${stamp}"/>
  </target>
</project>
