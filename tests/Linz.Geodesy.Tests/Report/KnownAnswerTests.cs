using System.Globalization;

namespace Linz.Geodesy.Tests.Report;

public class KnownAnswerTests
{
    private const string TableHead = "| Source | Quantity | Published | Reproduced | Tolerance |\n|---|---|---|---|---|\n";

    public static TheoryData<string> Sources => new(KnownAnswers.BySource.Keys);

    [Theory]
    [MemberData(nameof(Sources))]
    public void The_published_figures_are_reproduced(string source)
    {
        KnownAnswer[] answers = Array.FindAll(KnownAnswers.BySource[source](), answer => answer.Tolerance is not null);
        Assert.NotEmpty(answers);
        Assert.All(answers, answer => Measured.AtMost(answer.Tolerance!.Value, answer.Difference, answer.Quantity));
    }

    /// <summary>With LINZ_GEODESY_WRITE_DOCS set, this writes the page's table instead of only checking it.</summary>
    [Fact]
    public void The_docs_page_shows_the_current_figures()
    {
        string path = TestData.Own("docs/report-check.md"), page = File.ReadAllText(path);
        string table = TableHead + string.Concat(KnownAnswers.BySource.SelectMany(source => source.Value().Select(answer =>
            $"| {source.Key} | {answer.Quantity} | {List(answer.Published, "0.#####")} "
            + Invariant($"| {List(answer.Reproduced, $"F{answer.Decimals}")} | {answer.Tolerance} |\n"))));
        int start = page.IndexOf(TableHead, StringComparison.Ordinal), end = page.IndexOf("\n\n", start, StringComparison.Ordinal) + 1;
        if (Environment.GetEnvironmentVariable("LINZ_GEODESY_WRITE_DOCS") is not null)
        {
            File.WriteAllText(path, page[..start] + table + page[end..]);
        }

        Assert.Contains(table + "\n", File.ReadAllText(path), StringComparison.Ordinal);

        static string List(double[] values, string format) =>
            string.Join(", ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));
    }
}
