<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"
  xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title>{{escape .Title}}</dc:title>
  <dc:creator>Tantieme</dc:creator>
  <dc:language>{{.Language}}</dc:language>
</cp:coreProperties>
