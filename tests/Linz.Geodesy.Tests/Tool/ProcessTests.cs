namespace Linz.Geodesy.Tests.Tool;

public sealed class ProcessTests : IDisposable
{
    private const string Project = "\"$TOOL\" transform --from NZGD2000 --to NZTM2000";
    private const string Endless = "{ echo lat,lon; yes -- -41,173 2>/dev/null; }";

    // The projection's central meridian has its false easting.
    private const string Easting = "1600000.0";

    private readonly TempFolder _folder = new();

    public ProcessTests() => _folder.Write("in.csv", "lat,lon\n-41,173\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-o /dev/stdout >> log")]
    [InlineData("-o /dev/fd/1 >> log")]
    [InlineData("-o /proc/self/fd/1 >> log")]
    [InlineData("-o link >> log")]
    [InlineData("-o /dev/stderr 2>> log")]
    [InlineData("-o /dev/fd/7 7>> log")]
    public void A_descriptor_is_added_to(string output)
    {
        Shell.Run(_folder, $"echo earlier > log; ln -s /dev/stdout link; {Project} in.csv {output}").Succeeded();
        Assert.StartsWith("earlier\n", Text("log"), StringComparison.Ordinal);
        Assert.Contains(Easting, Text("log"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_shell_carries_on_where_the_tool_stopped()
    {
        Shell.Run(_folder, $"{{ echo before; {Project} in.csv -o /dev/stdout; echo after; }} > log").Succeeded();
        Assert.Matches($"(?s)^before\n.*{Easting}.*ok\nafter\n$", Text("log"));
    }

    [Theory]
    [InlineData($"mkfifo pipe; cat pipe & {Project} in.csv -o pipe; wait; test -p pipe")]
    [InlineData($"{Project} in.csv -o >(cat); wait $!")]
    public void A_pipe_is_written_to_and_stays_a_pipe(string script) =>
        Assert.Contains(Easting, Shell.Run(_folder, script).Succeeded().Output, StringComparison.Ordinal);

    [Theory]
    [InlineData("HUP", 129)]
    [InlineData("TERM", 143)]
    public void A_signal_leaves_no_temporary_file(string signal, int exitCode)
    {
        // An ignored signal is inherited, as when the tests run under nohup, so it is restored first.
        ToolRun run = Shell.Run(
            _folder,
            $"""
            mkdir out; mkfifo rows; env --default-signal={signal} {Project} rows -o out/a.csv & exec 3> rows; cat in.csv >&3
            until [ -n "$(ls -A out)" ]; do sleep 0.05; done; kill -{signal} $!; wait $!
            """);
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(_folder["out"]));
    }

    // The input never ends, so the signal comes while the tool is making its copy.
    [Theory]
    [InlineData(@"PK\x03\x04")]
    [InlineData(@"SQLite format 3\x00")]
    public void An_interrupt_leaves_no_copy_of_a_piped_workbook_or_GeoPackage(string start)
    {
        ToolRun run = Shell.Run(
            _folder,
            $"""
            mkdir temp; mkfifo rows; TMPDIR=temp DOTNET_EnableDiagnostics=0 env --default-signal=INT {Project} rows & exec 3> rows
            printf '{start}' >&3; head -c 1000000 /dev/zero >&3; kill -INT $!; wait $!
            """);
        Assert.Equal(130, run.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(_folder["temp"]));
    }

    [Fact]
    public void Under_nohup_a_hang_up_changes_nothing()
    {
        Shell.Run(_folder, $"mkfifo rows; nohup {Project} rows -o a.csv & exec 3> rows; kill -HUP $!; cat in.csv >&3; exec 3>&-; wait $!")
            .Succeeded();
        Assert.Contains(Easting, Text("a.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-o /dev/stdout")]
    public void An_endless_input_stops_quietly_when_the_reader_leaves(string output)
    {
        ToolRun run = Shell.Run(_folder, $"{Endless} | {Project} - {output} | head -1; exit ${{PIPESTATUS[1]}}").Succeeded();
        Assert.StartsWith("easting,northing", run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("error", run.Error, StringComparison.Ordinal);
    }

    // The next line is sent only once the last has its answer, so a tool that waited for more would never end.
    [Theory]
    [InlineData("lat,lon", "-41,173")]
    [InlineData("$GPRMC,010203.00,A,4100.000,S,17300.000,E,0,0,020724,,", "$GPGGA,010203.00,4100.000,S,17300.000,E,1,9,1,5,M,15,M,,")]
    public void A_row_is_answered_when_the_input_pauses(string header, string row)
    {
        ToolRun run = Shell.Run(
            _folder,
            $$"""
            coproc { {{Project}} -; }; exec 3>&${COPROC[1]} 4<&${COPROC[0]}
            printf '%s\n' '{{header}}' '{{row}}' >&3; read -r heading <&4
            for i in 1 2 3; do read -r answer <&4; echo "$answer"; echo '{{row}}' >&3; done
            """).Succeeded();
        Assert.Equal(3, run.Output.Split('\n').Count(line => line.Contains(Easting, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("missing.csv 2> /dev/full", 2)]
    [InlineData("--nonsense 2> /dev/full", 2)]
    [InlineData("mixed.csv 2> /dev/full", 1)]
    [InlineData("mixed.csv 2>&-", 1)]
    [InlineData("in.csv > /dev/full", 2)]
    [InlineData("in.csv -o /dev/full", 2)]
    public void A_full_or_closed_stream_keeps_to_the_exit_codes(string arguments, int exitCode)
    {
        _folder.Write("mixed.csv", "lat,lon\n-41,173\nx,y\n");
        Assert.Equal(exitCode, Shell.Run(_folder, $"{Project} {arguments}").ExitCode);
    }

    // The runtime cannot start under so low a limit unless it gives up mapping its code through a file.
    [Fact]
    public void A_limit_on_file_size_leaves_no_temporary_file()
    {
        Shell.Run(_folder, $"ulimit -f 1; {Endless} | DOTNET_EnableWriteXorExecute=0 {Project} - -o out.csv").Refused("too large");
        Assert.Equal(_folder["in.csv"], Assert.Single(Directory.GetFiles(_folder.Root)));
    }

    [Fact]
    public void Running_out_of_memory_is_an_ordinary_error() => Shell.Run(
        _folder,
        """
        { echo code,lat,lon,height; yes A,-41,173,0 2>/dev/null; } | DOTNET_GCHeapHardLimit=0x8000000 "$TOOL" compare - in.csv
        """).Refused("not enough memory");

    [Theory]
    [InlineData("ln day.snx same", "day.snx -o same")]
    [InlineData("ln -s day.snx same", "same -o day.snx")]
    [InlineData("true", "- -o day.snx < day.snx")]
    [InlineData("true", "day.snx >> day.snx")]
    public void An_input_is_known_by_any_of_its_names(string link, string arguments)
    {
        string sinex = File.ReadAllText(TestData.Own("tests/data/cases/solutions/covariance.snx"));
        _folder.Write("day.snx", sinex);
        Shell.Run(_folder, $"{link}; {Project} {arguments}").Refused("it is an input");
        Assert.Equal(sinex, Text("day.snx"));
    }

    [Fact]
    public void A_copy_with_the_same_size_and_time_is_another_file()
    {
        _folder.Write("in.txt", "lat lon\n-41 173\n");
        Shell.Run(_folder, $"cp -p in.txt copy; {Project} in.txt -o copy").Succeeded();
        Assert.Contains(Easting, Text("copy"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_Fortrans_dialogue_outlives_its_reader_and_minds_strict()
    {
        string copy = $"cp '{TestData.Own("legacy-fortran-reference/synthetic/plain")}'/{{solution.gns,lat_long.dat,answers.txt}} .";
        Shell.Run(_folder, $"{copy}; \"$TOOL\" gns-velocity < answers.txt | true; test -s velocity.out").Succeeded();
        Shell.Run(_folder, "rm velocity.out; echo 9 9 9 >> lat_long.dat; \"$TOOL\" gns-velocity --strict < answers.txt")
            .Refused("not read");
        Assert.False(File.Exists(_folder["velocity.out"]));
    }

    private string Text(string name) => File.ReadAllText(_folder[name]);
}
