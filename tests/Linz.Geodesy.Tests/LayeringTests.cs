using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Linz.Geodesy.Tests;

public partial class LayeringTests
{
    private static readonly string[] Layers =
    [
        "Values", "Numerics", "Projections", "Marks", "Frames", "Deformation", "Heights", "Conversions",
        "Stations", "Formats", "Store", "Tables", "Legacy", "Results",
    ];

    [Fact]
    public void Every_file_of_the_core_is_in_a_layer() =>
        Assert.Empty(from file in Sources("Linz.Geodesy") where !Layers.Contains(file.Folder) select file.Name);

    // Namespaces do not follow the folders, so the compiler is asked where each type that a file names is declared.
    [Fact]
    public void A_folder_uses_only_those_above_it_and_stations_do_not_use_deformation()
    {
        SyntaxTree[] trees = [.. Sources("Linz.Geodesy").Select(file => CSharpSyntaxTree.ParseText(file.Code, path: file.Name))];
        var compilation = CSharpCompilation.Create("layers", trees, [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        Assert.Empty(
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            let own = LayerOf(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where char.IsUpper(name.Identifier.Text[0]) && compilation.ContainsSymbolsWithName(name.Identifier.Text, SymbolFilter.Type)
            let type = model.GetSymbolInfo(name).Symbol as INamedTypeSymbol
            where type is { DeclaringSyntaxReferences.Length: > 0 }
            let used = type.DeclaringSyntaxReferences.Min(part => LayerOf(part.SyntaxTree))
            where used > own || (Layers[own], Layers[used]) is ("Stations", "Deformation")
            select $"{tree.FilePath} uses {type.Name} of {Layers[used]}");

        static int LayerOf(SyntaxTree tree) => Array.IndexOf(Layers, tree.FilePath.Split(Path.DirectorySeparatorChar)[0]);
    }

    [Fact]
    public void Only_formats_the_store_legacy_and_the_tool_touch_files() => Assert.Empty(
        from project in (string[])["Linz.Geodesy", "Linz.Geodesy.Networks", "Linz.Geodesy.Plots"]
        from file in Sources(project)
        where file.Folder is not ("Formats" or "Store" or "Legacy") && FileAccess().IsMatch(file.Code)
        select file.Name);

    [Fact]
    public void Only_the_model_download_touches_the_network() => Assert.Equal(
        ["ModelDownload.cs"],
        from project in Directory.GetDirectories(TestData.Own("src"))
        from file in Sources(Path.GetFileName(project))
        where NetworkAccess().IsMatch(file.Code)
        select Path.GetFileName(file.Name));

    private static IEnumerable<(string Name, string Folder, string Code)> Sources(string project) =>
        from path in Directory.EnumerateFiles(TestData.Own($"src/{project}"), "*.cs", SearchOption.AllDirectories)
        let name = Path.GetRelativePath(TestData.Own($"src/{project}"), path)
        let folder = name.Split(Path.DirectorySeparatorChar) is [var first, _, ..] ? first : ""
        where folder is not ("obj" or "bin")
        select (name, folder, Comment().Replace(File.ReadAllText(path), ""));

    [GeneratedRegex(@"\b(File\.|Directory\.|FileStream|FileInfo|Console\.)")]
    private static partial Regex FileAccess();

    [GeneratedRegex(@"\b(HttpClient|WebRequest|WebClient|Socket|TcpClient|XmlUrlResolver)\b")]
    private static partial Regex NetworkAccess();

    [GeneratedRegex(@"(?m)^\s*//.*$")]
    private static partial Regex Comment();
}
