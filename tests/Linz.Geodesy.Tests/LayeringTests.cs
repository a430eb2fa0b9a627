using System.Text.RegularExpressions;

namespace Linz.Geodesy.Tests;

public partial class LayeringTests
{
    private static readonly string[] Layers = ["", "Frames", "Deformation", "Nzgd2000", "Stations", "Formats", "Legacy"];

    [Fact]
    public void A_folder_uses_only_those_above_it_and_stations_do_not_use_deformation() => Assert.Empty(
        from file in Sources("Linz.Geodesy")
        from Match use in LayerName().Matches(file.Code)
        let used = use.Groups["layer"].Value
        where Array.IndexOf(Layers, used) > Array.IndexOf(Layers, file.Folder) || (file.Folder, used) is ("Stations", "Deformation")
        select $"{file.Name} uses {used}");

    [Fact]
    public void Only_formats_legacy_and_the_tool_touch_files() => Assert.Empty(
        from project in (string[])["Linz.Geodesy", "Linz.Geodesy.Networks", "Linz.Geodesy.Plots"]
        from file in Sources(project)
        where file.Folder is not ("Formats" or "Legacy") && FileAccess().IsMatch(file.Code)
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

    [GeneratedRegex(@"(Linz\.Geodesy\.|(?<![\w.]))(?<layer>Frames|Deformation|Nzgd2000|Stations|Formats|Legacy)"
        + @"((?<=Geodesy\.\w+)\b|\.[A-Z]\w+\.)")]
    private static partial Regex LayerName();

    [GeneratedRegex(@"\b(File\.|Directory\.|FileStream|FileInfo|Console\.)")]
    private static partial Regex FileAccess();

    [GeneratedRegex(@"\b(HttpClient|WebRequest|WebClient|Socket|TcpClient|XmlUrlResolver)\b")]
    private static partial Regex NetworkAccess();

    [GeneratedRegex(@"(?m)^\s*//.*$")]
    private static partial Regex Comment();
}
