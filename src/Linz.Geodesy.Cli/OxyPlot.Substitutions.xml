<linker>
  <!-- OxyPlot can bind a series to properties by name, which trimming breaks. Our plots never do, so the native tool leaves it out. -->
  <assembly fullname="OxyPlot">
    <type fullname="OxyPlot.TypeExtensions">
      <method signature="System.Reflection.PropertyInfo GetRuntimeProperty(System.Type,System.String)" body="remove" />
    </type>
  </assembly>
</linker>
