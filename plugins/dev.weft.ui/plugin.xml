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
    <editor id="dev.weft.ui.image" name="Image Viewer" extensions="png" icon="icons/weft.png"
        class="dev.weft.ui.results.ImageViewer"/>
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
    <view id="dev.weft.ui.results" name="Results" category="dev.weft.ui.views" class="dev.weft.ui.results.ResultsView"
        icon="icons/results.png"/>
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
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="dev.weft.ui.designMinings" label="Weft results" class="dev.weft.ui.results.DesignMinings">
      <enabledWhen>
        <with variable="editorInput">
          <adapt type="org.eclipse.core.resources.IFile">
            <test property="org.eclipse.core.resources.extension" value="weft"/>
          </adapt>
        </with>
      </enabledWhen>
    </codeMiningProvider>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="dev.weft.ui.preferences" name="Weft" class="dev.weft.ui.BudgetPage"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="dev.weft.builder.notSimulated" class="dev.weft.ui.run.RunFix"/>
  </extension>

  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="dev.weft.ui.run" name="Weft Simulation" modes="run"
        delegate="dev.weft.ui.run.RunDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="dev.weft.ui.runImage" configTypeID="dev.weft.ui.run" icon="icons/weft.png"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="dev.weft.ui.runTabs" type="dev.weft.ui.run" class="dev.weft.ui.run.RunTabGroup"
        description="Map, simulate and verify designs, with other parameters, data or hardware."/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="dev.weft.ui.runShortcut" label="Weft Simulation" modes="run" icon="icons/weft.png"
        class="dev.weft.ui.run.RunShortcut">
      <configurationType id="dev.weft.ui.run"/>
      <contextualLaunch>
        <enablement>
          <with variable="selection">
            <count value="1"/>
            <iterate>
              <adapt type="org.eclipse.core.resources.IResource">
                <or>
                  <instanceof value="org.eclipse.core.resources.IContainer"/>
                  <test property="org.eclipse.core.resources.extension" value="weft"/>
                </or>
              </adapt>
            </iterate>
          </with>
        </enablement>
      </contextualLaunch>
    </shortcut>
  </extension>
  <!-- The platform shows Run As where this adapter is declared, and never asks for one, so it needs no class. -->
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.core.resources.IResource" class="">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
  </extension>
  <extension point="org.eclipse.debug.ui.consoleLineTrackers">
    <consoleLineTracker id="dev.weft.ui.locationLinks" processType="weft" class="dev.weft.ui.run.LocationLinks"/>
  </extension>
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="dev.weft.ui.runTester" namespace="dev.weft.ui" properties="running"
        type="org.eclipse.core.runtime.Platform" class="dev.weft.ui.run.RunTester"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="dev.weft.ui.run" name="Run" description="Run the design or study at the caret, or else the file's designs"
        categoryId="org.eclipse.debug.ui.category.run" defaultHandler="dev.weft.ui.run.RunCommands$Run"/>
    <command id="dev.weft.ui.stop" name="Stop" description="Stop all simulations and studies"
        categoryId="org.eclipse.debug.ui.category.run"/>
    <command id="dev.weft.ui.configureRun" name="Run Configurations" categoryId="org.eclipse.debug.ui.category.run"
        description="Run a design with other parameters, data or hardware"
        defaultHandler="dev.weft.ui.run.RunCommands$Configure"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="dev.weft.ui.stop" class="dev.weft.ui.run.RunCommands$Stop">
      <enabledWhen>
        <with variable="org.eclipse.core.runtime.Platform"><test property="dev.weft.ui.running"/></with>
      </enabledWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="dev.weft.ui.run" icon="platform:/plugin/org.eclipse.debug.ui/icons/full/etool16/run_exc.png"/>
    <image commandId="dev.weft.ui.stop" icon="platform:/plugin/org.eclipse.debug.ui/icons/full/elcl16/terminate_co.png"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="dev.weft.ui.run" sequence="M1+R" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="dev.weft.ui.runToolbar" label="Run">
        <command id="dev.weft.ui.runButton" commandId="dev.weft.ui.run" style="pulldown" tooltip="Run"/>
        <command commandId="dev.weft.ui.stop" tooltip="Stop all simulations and studies"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="menu:dev.weft.ui.runButton">
      <dynamic id="dev.weft.ui.savedRuns" class="dev.weft.ui.run.SavedRuns"/>
      <separator name="configure" visible="true"/>
      <command commandId="dev.weft.ui.configureRun" label="Run Configurations..."/>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="dev.weft.ui.runMenu" label="Run" mnemonic="R">
        <command commandId="dev.weft.ui.run" mnemonic="R"/>
        <command commandId="dev.weft.ui.stop" mnemonic="S"/>
        <command commandId="dev.weft.ui.configureRun" label="Run Configurations..." mnemonic="n"/>
      </menu>
    </menuContribution>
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
