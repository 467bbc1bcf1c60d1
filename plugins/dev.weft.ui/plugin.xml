<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.runtime.products" id="product">
    <product name="Weft" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Weft"/>
      <property name="aboutText" value="Weft, a workbench for designing spatial accelerators."/>
      <property name="aboutImage" value="icons/weft128.png"/>
      <property name="windowImages" value="icons/weft.png,icons/weft@2x.png,icons/weft128.png"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
    </product>
  </extension>

  <extension point="org.eclipse.ui.newWizards">
    <category id="dev.weft.ui.wizards" name="Weft"/>
    <wizard id="dev.weft.ui.newProject" name="Weft Project" category="dev.weft.ui.wizards" project="true"
        class="dev.weft.ui.wizards.NewProjectWizard" icon="icons/weft.png">
      <description>Create a project with an array, a kernel and a design to start from.</description>
    </wizard>
    <wizard id="dev.weft.ui.newExample" name="Weft Example" category="dev.weft.ui.wizards" project="true"
        class="dev.weft.ui.wizards.ExamplesWizard" icon="icons/weft.png">
      <description>Copy one of the examples into the workspace.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.weft.ui.perspective">
      <newWizardShortcut id="dev.weft.ui.newProject"/>
      <newWizardShortcut id="dev.weft.ui.newExample"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="dev.weft.ui.source" name="Weft Source" base-type="org.eclipse.core.runtime.text"
        file-extensions="weft" default-charset="UTF-8" priority="high"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="dev.weft.ui.source" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="dev.weft.ui.source" icon="icons/weft.png"/>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="dev.weft.ui.perspective" name="Weft" class="dev.weft.ui.WeftPerspective" icon="icons/weft.png"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="dev.weft.ui.views" name="Weft"/>
    <view id="dev.weft.ui.problems" name="Problems" category="dev.weft.ui.views" class="dev.weft.ui.ProblemsView"
        icon="platform:/plugin/org.eclipse.ui.ide/icons/full/eview16/problems_view.png"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerSupport">
    <markerField id="dev.weft.ui.description" name="Description" class="dev.weft.ui.DescriptionField"/>
    <markerContentGenerator id="dev.weft.ui.problemList" name="Problems">
      <markerTypeReference id="org.eclipse.core.resources.problemmarker"/>
      <markerFieldReference id="dev.weft.ui.description"/>
      <markerFieldReference id="org.eclipse.ui.ide.resourceField"/>
      <markerFieldReference id="org.eclipse.ui.ide.locationField"/>
      <markerFieldReference id="org.eclipse.ui.ide.pathField"/>
    </markerContentGenerator>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="dev.weft.ui.Startup"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="dev.weft.ui.addNature" name="Add Weft Nature" description="Build the project's .weft files on save"
        defaultHandler="dev.weft.ui.AddNatureHandler"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.projectConfigure?after=additions">
      <command commandId="dev.weft.ui.addNature" icon="icons/weft.png">
        <visibleWhen checkEnabled="false">
          <iterate ifEmpty="false" operator="or">
            <adapt type="org.eclipse.core.resources.IProject">
              <not><test property="org.eclipse.core.resources.projectNature" value="dev.weft.builder.nature"/></not>
            </adapt>
          </iterate>
        </visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
