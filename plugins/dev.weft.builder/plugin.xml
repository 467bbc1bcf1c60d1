<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.resources.natures" id="nature" name="Weft">
    <runtime><run class="dev.weft.builder.WeftNature"/></runtime>
    <builder id="dev.weft.builder.builder"/>
  </extension>
  <extension point="org.eclipse.core.resources.builders" id="builder" name="Weft Builder">
    <builder hasNature="true"><run class="dev.weft.builder.WeftBuilder"/></builder>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="problem" name="Weft Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="result" name="Weft Result">
    <super type="dev.weft.builder.problem"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="notSimulated" name="Weft Design Not Simulated">
    <super type="dev.weft.builder.result"/>
    <attribute name="design"/>
    <persistent value="true"/>
  </extension>
</plugin>
