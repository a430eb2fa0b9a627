namespace Linz.Geodesy.Tests.Support;

/// <summary>Where the tests find their files.</summary>
internal static class TestData
{
    private const string Variable = "LINZ_GEODESY_TEST_DATA";

    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>A path in the repository.</summary>
    public static string Own(string relativePath) => Path.GetFullPath(Path.Combine(RepositoryRoot, relativePath));

    /// <summary>One of the report's tables, such as "table06-igb00".</summary>
    public static string ReportTable(string name) => Own($"docs/samples/report/{name}.csv");

    /// <summary>Another program's recorded output.</summary>
    public static string Recorded(string relativePath) => Own($"tests/data/recorded/{relativePath}");

    /// <summary>A third-party file that the repository may not hold. The test is skipped if the folder of them is not set.</summary>
    public static string External(string relativePath)
    {
        string? folder = Environment.GetEnvironmentVariable(Variable);
        Assert.SkipWhen(string.IsNullOrEmpty(folder), $"Set {Variable} to the folder of third-party test data.");
        return Path.GetFullPath(Path.Combine(RepositoryRoot, folder, relativePath));
    }

    private static string FindRoot()
    {
        string? folder = AppContext.BaseDirectory;
        while (folder is not null && !File.Exists(Path.Combine(folder, "Linz.Geodesy.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder ?? throw new InvalidOperationException("The tests must run from inside the repository.");
    }
}
