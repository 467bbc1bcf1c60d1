<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.weft.sirius.feature" label="Weft Sirius Viewpoint" version="0.1.0.qualifier" provider-name="Weft">
  <description>Architecture, kernel and mapping diagrams of Weft designs, for an Eclipse that has Sirius.</description>
  <license url="https://www.eclipse.org/legal/epl-2.0/">Eclipse Public License 2.0</license>

  <requires>
    <import feature="dev.weft.feature"/>
  </requires>

  <plugin id="dev.weft.sirius" version="0.0.0"/>
</feature>
