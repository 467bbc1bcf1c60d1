<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="dev.weft.ui.diagram.mapping" name="Mapping" category="dev.weft.ui.views" icon="icons/mapping.png"
        class="dev.weft.ui.diagram.MappingView"/>
    <view id="dev.weft.ui.diagram.study" name="Study" category="dev.weft.ui.views"
        icon="platform:/plugin/dev.weft.ui.editor/icons/study.png" class="dev.weft.ui.diagram.study.StudyView"/>
    <view id="dev.weft.ui.diagram.search" name="Search Progress" category="dev.weft.ui.views"
        icon="platform:/plugin/dev.weft.ui/icons/results.png" class="dev.weft.ui.diagram.SearchView"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="dev.weft.builder.StudyLaunch" class="dev.weft.ui.diagram.RunViewers">
      <adapter type="dev.weft.ui.RunViewer"/>
    </factory>
    <factory adaptableType="dev.weft.ui.run.LiveSearch" class="dev.weft.ui.diagram.RunViewers">
      <adapter type="dev.weft.ui.RunViewer"/>
    </factory>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="dev.weft.ui.diagram.perspective" name="Weft Mapping" icon="icons/mapping.png"
        class="dev.weft.ui.diagram.MappingPerspective"/>
    <perspective id="dev.weft.ui.diagram.studyPerspective" name="Weft Study"
        icon="platform:/plugin/dev.weft.ui.editor/icons/study.png" class="dev.weft.ui.diagram.study.StudyPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.weft.ui.perspective">
      <view id="dev.weft.ui.diagram.mapping" relative="dev.weft.ui.results" relationship="stack" visible="false"/>
      <view id="dev.weft.ui.diagram.study" relative="dev.weft.ui.results" relationship="stack" visible="false"/>
      <view id="dev.weft.ui.diagram.search" relative="dev.weft.ui.results" relationship="bottom" ratio="0.55"
          visible="false"/>
      <viewShortcut id="dev.weft.ui.diagram.mapping"/>
      <viewShortcut id="dev.weft.ui.diagram.search"/>
      <viewShortcut id="dev.weft.ui.diagram.study"/>
      <perspectiveShortcut id="dev.weft.ui.diagram.perspective"/>
      <perspectiveShortcut id="dev.weft.ui.diagram.studyPerspective"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="dev.weft.ui.diagram.show" name="Show Mapping" categoryId="org.eclipse.ui.category.navigate"
        description="Show the design's mapping beside its text" defaultHandler="dev.weft.ui.diagram.ShowMappingHandler"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="dev.weft.ui.diagram.show" icon="icons/mapping.png"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="dev.weft.ui.diagram.context" name="In the Mapping View" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="dev.weft.ui.diagram.show" sequence="M2+M3+M"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <!-- On GTK the platform has only Ctrl+Shift+Z. -->
    <key commandId="org.eclipse.ui.edit.redo" sequence="M1+Y" contextId="dev.weft.ui.diagram.context" platform="gtk"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="dev.weft.ui.diagram.toolbar" label="Mapping">
        <command commandId="dev.weft.ui.diagram.show" label="Mapping" tooltip="Show Mapping" mode="FORCE_TEXT"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="menu:navigate?after=show.ext">
      <command commandId="dev.weft.ui.diagram.show" mnemonic="M"/>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?after=group.open">
      <command commandId="dev.weft.ui.diagram.show">
        <visibleWhen checkEnabled="false"><reference definitionId="dev.weft.ui.editor.active"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
