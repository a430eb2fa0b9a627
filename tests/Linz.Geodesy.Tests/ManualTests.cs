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
        "README.md", "CONTRIBUTING.md", "CHANGELOG.md", "legacy-fortran-reference/README.md",
        .. Directory.GetFiles(TestData.Own("docs"), "*.md", SearchOption.AllDirectories).Select(
            path => Path.GetRelativePath(TestData.RepositoryRoot, path)).Order(),
    ];

    private static readonly Lazy<MetadataReference[]> Libraries = new(() =>
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !path.Contains("Tests.dll", StringComparison.Ordinal)).Select(path => MetadataReference.CreateFromFile(path)),
    ]);

    private readonly TempFolder _folder = new();

    public static TheoryData<string> PagesWithCode => new(Pages.Where(page => Blocks(page, "csharp").Any()));

    public static TheoryData<string, bool> PagesWithCommands =>
        new(Pages.SelectMany(page => Commands(page).Select(command => (page, NeedsOfficialModel(command)))).Distinct());

    public static TheoryData<string> Notebooks =>
        new(Directory.GetFiles(TestData.Own("docs/notebooks"), "*.ipynb").Select(Path.GetFileName)!);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    // Each block is a program of its own, with only the usings that it prints and those that every new console project has.
    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void Every_block_of_CSharp_compiles_as_printed_and_runs(string page)
    {
        const string Implicit = """
            global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
            global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;
            """;
        IEnumerable<string> sqlite = ((string)AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES")!).Split(Path.PathSeparator)
            .Where(Directory.Exists).SelectMany(place => Directory.GetFiles(place, "*e_sqlite3*"));
        foreach (string library in Directory.GetFiles(AppContext.BaseDirectory, "*.dll").Concat(sqlite))
        {
            File.Copy(library, _folder[Path.GetFileName(library)]);
        }

        File.Copy(Path.Combine(AppContext.BaseDirectory, "Linz.Geodesy.Tests.runtimeconfig.json"), _folder["Manual.runtimeconfig.json"]);
        string folder = CopySamples();
        foreach (string code in Blocks(page, "csharp"))
        {
            var compilation = CSharpCompilation.Create(
                "Manual",
                [CSharpSyntaxTree.ParseText(Implicit, cancellationToken: Token),
                    CSharpSyntaxTree.ParseText(code, cancellationToken: Token)],
                Libraries.Value,
                new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
            Assert.Empty(compilation.Emit(_folder["Manual.dll"], cancellationToken: Token).Diagnostics
                .Where(problem => problem.Severity == DiagnosticSeverity.Error).Select(problem => $"{problem}"));
            Peer.Run("dotnet", folder, "", "Manual.dll");
        }
    }

    // Commands that leave out --model need the official one.
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Every_command_on_the_samples_succeeds(string page, bool needsOfficialModel)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The commands are written for a POSIX shell.");
        string tool = $"dotnet '{Path.Combine(AppContext.BaseDirectory, "linz-geodesy.dll")}' ", folder = CopySamples();
        if (needsOfficialModel)
        {
            tool = $"LINZ_GEODESY_MODELS=none PROJ_DATA='{SharedModels.Variables["PROJ_DATA"]}' {tool}";
        }

        Assert.All(
            Commands(page).Where(command => NeedsOfficialModel(command) == needsOfficialModel),
            command => Peer.Run("/bin/sh", folder, "", "-c", ToolName().Replace(command, tool)));
    }

    [Fact]
    public void Every_link_within_the_repository_leads_somewhere() => Assert.Empty(
        from page in Pages
        from Match link in Link().Matches(File.ReadAllText(TestData.Own(page)))
        let path = link.Groups["path"].Value
        let target = path == "" ? TestData.Own(page) : Path.Combine(Path.GetDirectoryName(TestData.Own(page))!, path)
        where !Path.Exists(target) || (link.Groups["heading"].Success && !Anchors(target).Contains(link.Groups["heading"].Value))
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

    private static bool NeedsOfficialModel(string command) =>
        command.Contains(" transform ", StringComparison.Ordinal) && !command.Contains(" --model ", StringComparison.Ordinal);

    // As GitHub makes them from a page's headings.
    private static IEnumerable<string> Anchors(string path) => File.ReadLines(path).Where(line => line.StartsWith('#')).Select(
        line => string.Concat(line.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '_')
            .Select(c => c == ' ' ? '-' : char.ToLowerInvariant(c))));

    private static IEnumerable<string> Blocks(string page, string language) => Block().Matches(File.ReadAllText(TestData.Own(page)))
        .Where(block => block.Groups["language"].Value == language).Select(block => block.Groups["code"].Value);

    private static IEnumerable<string> Commands(string page) => Blocks(page, "sh")
        .SelectMany(block => block.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n'))
        .Where(line => ToolName().IsMatch(line) && SamplePath().IsMatch(line));

    [GeneratedRegex(@"(?ms)^```(?<language>\w+)\n(?<code>.*?)^```")]
    private static partial Regex Block();

    [GeneratedRegex(@"^(linz-geodesy|dotnet run -c Release --project src/Linz\.Geodesy\.Cli --) ")]
    private static partial Regex ToolName();

    [GeneratedRegex(" (docs/samples|legacy-fortran-reference/synthetic)/")]
    private static partial Regex SamplePath();

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(#(?<heading>[^)]+))?\)")]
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
