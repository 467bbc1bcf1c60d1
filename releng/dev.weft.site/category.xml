<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="weft" label="Weft"/>
  <feature id="dev.weft.feature"><category name="weft"/></feature>
  <feature id="dev.weft.sirius.feature"><category name="weft"/></feature>
</site>
