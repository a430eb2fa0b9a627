using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Linz.Geodesy.Tests;

/// <summary>Runs what the manual shows, in a copy of the samples.</summary>
public sealed partial class ManualTests : IDisposable
{
    private static readonly string[] Pages =
    [
        "README.md", "legacy-fortran-reference/README.md",
        .. Directory.GetFiles(TestData.Own("docs"), "*.md", SearchOption.AllDirectories).Select(
            path => Path.GetRelativePath(TestData.RepositoryRoot, path)).Order(),
    ];

    private readonly TempFolder _folder = new();

    public static TheoryData<string> PagesWithCommands => new(Pages.Where(page => Commands(page).Any()));

    public static TheoryData<string> Notebooks =>
        new(Directory.GetFiles(TestData.Own("docs/notebooks"), "*.ipynb").Select(Path.GetFileName)!);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_block_of_CSharp_compiles_and_runs()
    {
        string[] blocks =
            [.. Pages.SelectMany(page => Blocks(page, "csharp").Select(code => $"{{\n#line 1 \"{Path.GetFileName(page)}\"\n{code}}}\n"))];
        Type[] api =
        [
            .. ((Type[])[typeof(Epoch), typeof(Geodesy.Networks.Network), typeof(Plots.SvgPlot), typeof(NetTopologySuite.FeatureOperation)])
                .SelectMany(type => type.Assembly.ExportedTypes),
        ];
        string[] namespaces =
        [
            "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Text.Json", "NetTopologySuite.Geometries",
            .. api.Select(type => type.Namespace!).Distinct(),
        ];
        string[] libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        string program = string.Concat([.. namespaces.Select(name => $"using {name};\n"), .. blocks.Select(WithoutUsings)]);
        var compilation = CSharpCompilation.Create(
            "Manual",
            [CSharpSyntaxTree.ParseText(program)],
            libraries.Where(path => !path.Contains("Tests.dll", StringComparison.Ordinal))
                .Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        Assert.Empty(compilation.Emit(_folder["Manual.dll"]).Diagnostics.Where(problem => problem.Severity == DiagnosticSeverity.Error));

        foreach (string library in Directory.GetFiles(AppContext.BaseDirectory, "*.dll"))
        {
            File.Copy(library, _folder[Path.GetFileName(library)]);
        }

        File.Copy(Path.Combine(AppContext.BaseDirectory, "Linz.Geodesy.Tests.runtimeconfig.json"), _folder["Manual.runtimeconfig.json"]);
        Assert.NotEmpty(Peer.Run("dotnet", CopySamples(), "", "Manual.dll"));

        static string WithoutUsings(string code) => UsingDirective().Replace(code, "");
    }

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Every_command_on_the_samples_succeeds(string page)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The commands are written for a POSIX shell.");
        string tool = Path.Combine(AppContext.BaseDirectory, "linz-geodesy.dll"), folder = CopySamples();
        Assert.All(Commands(page), command => Peer.Run("/bin/sh", folder, "", "-c", ToolName().Replace(command, $"dotnet '{tool}' ")));
    }

    [Fact]
    public void Every_link_within_the_repository_leads_somewhere() => Assert.Empty(
        from page in Pages
        from Match link in Link().Matches(File.ReadAllText(TestData.Own(page)))
        where !Path.Exists(Path.Combine(Path.GetDirectoryName(TestData.Own(page))!, link.Groups["path"].Value))
        select $"{page}: {link.Value}");

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void A_notebooks_twin_has_all_its_code_after_the_setup_cell(string notebook)
    {
        string path = TestData.Own($"docs/notebooks/{notebook}"), twin = File.ReadAllText(Path.ChangeExtension(path, ".cs"));
        IEnumerable<string> cells = JsonElement.Parse(File.ReadAllText(path)).GetProperty("cells").EnumerateArray()
            .Where(cell => cell.GetProperty("cell_type").GetString() == "code")
            .Select(cell => string.Concat(cell.GetProperty("source").EnumerateArray()));
        Assert.All(cells.Skip(1), code => Assert.Contains(code, twin, StringComparison.Ordinal));
    }

    private static IEnumerable<string> Blocks(string page, string language) => Block().Matches(File.ReadAllText(TestData.Own(page)))
        .Where(block => block.Groups["language"].Value == language).Select(block => block.Groups["code"].Value);

    private static IEnumerable<string> Commands(string page) => Blocks(page, "sh")
        .SelectMany(block => block.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n'))
        .Where(line => ToolName().IsMatch(line) && SamplePath().IsMatch(line));

    [GeneratedRegex(@"(?ms)^```(?<language>\w+)\n(?<code>.*?)^```")]
    private static partial Regex Block();

    [GeneratedRegex(@"(?m)^using [\w.]+;$")]
    private static partial Regex UsingDirective();

    [GeneratedRegex(@"^(linz-geodesy|dotnet run -c Release --project src/Linz\.Geodesy\.Cli --) ")]
    private static partial Regex ToolName();

    [GeneratedRegex(" (docs/samples|legacy-fortran-reference/synthetic)/")]
    private static partial Regex SamplePath();

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]+)[^)]*\)")]
    private static partial Regex Link();

    private string CopySamples()
    {
        foreach (string path in ((string[])["docs/samples", "legacy-fortran-reference/synthetic"])
            .SelectMany(folder => Directory.GetFiles(TestData.Own(folder), "*", SearchOption.AllDirectories)))
        {
            File.Copy(path, _folder.Write(Path.GetRelativePath(TestData.RepositoryRoot, path), ""), overwrite: true);
        }

        Directory.CreateDirectory(_folder["docs/images"]);
        Directory.CreateDirectory(_folder["src/Linz.Geodesy/Store"]);
        return _folder.Root;
    }
}
