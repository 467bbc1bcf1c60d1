<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="dev.weft.ui.source" class="dev.weft.ui.editor.text.Highlighter"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler contentType="dev.weft.ui.source" class="dev.weft.ui.editor.text.Folding"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.autoEditStrategies">
    <autoEditStrategy contentType="dev.weft.ui.source" class="dev.weft.ui.editor.text.AutoIndent"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <matcher contentType="dev.weft.ui.source" class="dev.weft.ui.editor.text.BracketMatcher"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler contentType="dev.weft.ui.source" class="dev.weft.ui.editor.problems.ProblemReconciler"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor contentType="dev.weft.ui.source" class="dev.weft.ui.editor.problems.QuickFixProcessor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="dev.weft.ui.source" class="dev.weft.ui.editor.assist.CompletionProcessor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider contentType="dev.weft.ui.source" class="dev.weft.ui.editor.assist.WordHover"
        id="dev.weft.ui.editor.hover"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="dev.weft.ui.editor.definitions" name="Weft Declaration" activate="false"
        class="dev.weft.ui.editor.navigation.DefinitionLinks" targetId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.texteditor.ITextEditor" class="dev.weft.ui.editor.outline.OutlineAdapter">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>
  <extension point="org.eclipse.search.searchResultViewPages">
    <viewPage id="dev.weft.ui.editor.references" class="dev.weft.ui.editor.navigation.ReferencesPage"
        searchResultClass="dev.weft.ui.editor.navigation.References"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.weft.ui.perspective">
      <view id="org.eclipse.search.ui.views.SearchView" relative="dev.weft.ui.problems" relationship="stack"
          visible="false"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="dev.weft.builder.problem" class="dev.weft.ui.editor.problems.MarkerFixes"/>
  </extension>
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="dev.weft.ui.editor.hidden"/>
  </extension>
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="dev.weft.ui.editor.hidden" label="Outdated Weft Problems"
        includeOnPreferencePage="false" colorPreferenceKey="weftHiddenColor" colorPreferenceValue="128,128,128"
        textPreferenceKey="weftHiddenInText" textPreferenceValue="false"
        overviewRulerPreferenceKey="weftHiddenInOverviewRuler" overviewRulerPreferenceValue="false"
        verticalRulerPreferenceKey="weftHiddenInVerticalRuler" verticalRulerPreferenceValue="false"/>
  </extension>

  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="dev.weft.ui.editor.tester" namespace="dev.weft.ui.editor" properties="isWeftEditor"
        type="org.eclipse.ui.IWorkbenchPart" class="dev.weft.ui.editor.WeftEditorTester"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="dev.weft.ui.editor.active">
      <with variable="activePart">
        <instanceof value="org.eclipse.ui.texteditor.ITextEditor"/>
        <test property="dev.weft.ui.editor.isWeftEditor" forcePluginActivation="true"/>
      </with>
    </definition>
    <definition id="dev.weft.ui.editor.problemSelected">
      <and>
        <with variable="activePartId"><equals value="dev.weft.ui.problems"/></with>
        <with variable="selection">
          <iterate ifEmpty="false"><adapt type="org.eclipse.core.resources.IMarker"/></iterate>
        </with>
      </and>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="dev.weft.ui.editor.source" name="Weft Source"/>
    <command id="dev.weft.ui.editor.format" categoryId="dev.weft.ui.editor.source" name="Format"
        description="Format the Weft file"/>
    <command id="dev.weft.ui.editor.rename" categoryId="dev.weft.ui.editor.source" name="Rename"
        description="Rename a declaration and all its uses"/>
    <command id="dev.weft.ui.editor.toggleComment" categoryId="dev.weft.ui.editor.source" name="Toggle Comment"
        description="Comment the selected lines out or in"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <!-- The platform offers Quick Fix only in its own lists of problems. -->
    <handler commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals"
        class="org.eclipse.ui.internal.views.markers.QuickFixHandler">
      <activeWhen><reference definitionId="dev.weft.ui.editor.problemSelected"/></activeWhen>
    </handler>
    <handler commandId="dev.weft.ui.editor.format" class="dev.weft.ui.editor.text.FormatHandler">
      <activeWhen><reference definitionId="dev.weft.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="dev.weft.ui.editor.toggleComment" class="dev.weft.ui.editor.text.ToggleCommentHandler">
      <activeWhen><reference definitionId="dev.weft.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="dev.weft.ui.editor.rename" class="dev.weft.ui.editor.navigation.RenameHandler">
      <activeWhen><reference definitionId="dev.weft.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.genericeditor.findReferences" class="dev.weft.ui.editor.navigation.FindReferencesHandler">
      <activeWhen><reference definitionId="dev.weft.ui.editor.active"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="dev.weft.ui.editor.format" sequence="M1+M2+F"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="dev.weft.ui.editor.toggleComment" sequence="M1+/"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="dev.weft.ui.editor.rename" sequence="M2+M3+R"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.ide.MarkersView?before=additions">
      <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals">
        <visibleWhen checkEnabled="false"><reference definitionId="dev.weft.ui.editor.problemSelected"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?after=group.open">
      <command commandId="org.eclipse.ui.edit.text.open.hyperlink" label="Open Declaration">
        <visibleWhen checkEnabled="false"><reference definitionId="dev.weft.ui.editor.active"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?after=additions">
      <command commandId="dev.weft.ui.editor.rename" label="Rename...">
        <visibleWhen checkEnabled="false"><reference definitionId="dev.weft.ui.editor.active"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.genericeditor.source.menu">
      <command commandId="dev.weft.ui.editor.toggleComment" label="Toggle Comment">
        <visibleWhen checkEnabled="false"><reference definitionId="dev.weft.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="dev.weft.ui.editor.format" label="Format">
        <visibleWhen checkEnabled="false"><reference definitionId="dev.weft.ui.editor.active"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.ui.themes">
    <themeElementCategory id="dev.weft.ui.editor.colours" label="Weft"/>
    <colorDefinition id="dev.weft.ui.editor.keyword" categoryId="dev.weft.ui.editor.colours"
        label="Keywords" value="127,0,85"/>
    <colorDefinition id="dev.weft.ui.editor.type" categoryId="dev.weft.ui.editor.colours"
        label="Types" value="0,104,112"/>
    <colorDefinition id="dev.weft.ui.editor.number" categoryId="dev.weft.ui.editor.colours"
        label="Numbers" value="160,70,0"/>
    <colorDefinition id="dev.weft.ui.editor.string" categoryId="dev.weft.ui.editor.colours"
        label="Strings" value="42,0,255"/>
    <colorDefinition id="dev.weft.ui.editor.comment" categoryId="dev.weft.ui.editor.colours"
        label="Comments" value="56,118,86"/>
    <colorDefinition id="dev.weft.ui.editor.declaration" categoryId="dev.weft.ui.editor.colours"
        label="Declared names" value="0,72,160"/>
    <colorDefinition id="dev.weft.ui.editor.setting" categoryId="dev.weft.ui.editor.colours"
        label="Settings" value="104,56,170"/>
    <colorDefinition id="dev.weft.ui.editor.call" categoryId="dev.weft.ui.editor.colours"
        label="Calls" value="115,88,20"/>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/dark.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/></stylesheet>
  </extension>
</plugin>
