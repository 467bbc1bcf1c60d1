<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- Sirius makes this class to start the bundle. Without Sirius, nothing reads the extension. -->
  <extension point="org.eclipse.sirius.componentization">
    <component id="dev.weft.sirius" name="Weft" class="dev.weft.sirius.ViewpointPlugin"/>
  </extension>

  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="http://weft.dev/model" class="dev.weft.model.syntax.WeftPackage"/>
    <package uri="http://weft.dev/elaborated" class="dev.weft.sirius.elaborated.ElaboratedPackage"/>
  </extension>

  <extension point="org.eclipse.emf.ecore.extension_parser">
    <parser type="weft" class="dev.weft.sirius.DesignFile$Factory"/>
  </extension>

  <extension point="org.eclipse.emf.edit.itemProviderAdapterFactories">
    <factory uri="http://weft.dev/model" class="dev.weft.sirius.ItemProviders"
        supportedTypes="org.eclipse.emf.edit.provider.IEditingDomainItemProvider
          org.eclipse.emf.edit.provider.IStructuredItemContentProvider
          org.eclipse.emf.edit.provider.ITreeItemContentProvider
          org.eclipse.emf.edit.provider.IItemLabelProvider
          org.eclipse.emf.edit.provider.IItemPropertySource"/>
    <factory uri="http://weft.dev/elaborated" class="dev.weft.sirius.ItemProviders"
        supportedTypes="org.eclipse.emf.edit.provider.IEditingDomainItemProvider
          org.eclipse.emf.edit.provider.IStructuredItemContentProvider
          org.eclipse.emf.edit.provider.ITreeItemContentProvider
          org.eclipse.emf.edit.provider.IItemLabelProvider
          org.eclipse.emf.edit.provider.IItemPropertySource"/>
  </extension>
</plugin>
