using System.Text.Json;
using System.Text.RegularExpressions;
using HotPot.Host.Scripting;

namespace HotPot.Tests.Host.Scripting;

public class ScriptTests : Scratch
{
    private static readonly Dictionary<string, (string Arguments, string Expected)> Recipes = new()
    {
        ["accuracy"] = ("", @"samples +8\d\.\d / "),
        ["batch"] = ("", @"samples +\w{6} +12 +33"),
        ["compare-costs"] = ("", @"ray +coherent +[01]\.\d"),
        ["depth-sweep"] = ("--frames 1", @"coherent, no range +0\."),
        ["faces"] = ("--points 130", @"epipolar +\d{1,5}\.\d\d [\s\S]*ray hot +0 \(0\)"),
        ["inline-cost"] = ("", "plane-angle +points"),
        ["make-rig-sample"] = ("--frames 2", "Wrote 2 simulated frames"),
        ["make-samples"] = ("--frames 2", "Wrote 2 simulated frames"),
        ["narrow-rig"] = ("--frames 4 --width 160 --points 70", "160x120 +70 +0\\."),
        ["quick-start"] = ("", "in 3 tracks"),
        ["rgb-thermal"] = ("--scenes 1", "coherent +12/12"),
        ["spheres"] = ("--scenes 2", "Squared Wasserstein-2"),
        ["temperatures"] = ("", @"2 +38\.1 +12"),
    };

    public static TheoryData<string> Scripts => [.. ScriptFiles.Select(file => Path.GetFileNameWithoutExtension(file))];

    private static string[] ScriptFiles => Directory.GetFiles(Places.InRepository("scripts"), "*.csx");

    [Theory]
    [MemberData(nameof(Scripts))]
    public void Every_recipe_runs(string name)
    {
        string[] arguments = ["--", .. Recipes[name].Arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        var outcome = RunScript(Places.InRepository($"scripts/{name}.csx"), arguments);
        Assert.Matches(Recipes[name].Expected, outcome.Succeeded().Output);
    }

    [Fact]
    public void The_sphere_mismatches_lie_within_the_papers_deviation_plus_three_points()
    {
        static IEnumerable<JsonElement> CellsOf(JsonElement table) =>
            table.GetProperty("rows").EnumerateArray().SelectMany(row => row.EnumerateArray());
        var tables = RunScript(Places.InRepository("scripts/spheres.csx"), "--json").Json.GetProperty("tables");
        var wanted = tables.EnumerateArray().Where(table => $"{table.GetProperty("title")}".Contains("mismatch"));
        var texts = wanted.SelectMany(CellsOf).Select(cell => cell.GetString()!);
        var cells = Regex.Matches(string.Join('\n', texts), @"([\d.]+)±\d+ \(([\d.]+)±(\d+)\)");
        Assert.Equal(60, cells.Count);
        Assert.All(cells, cell =>
            Assert.Equal(
                double.Parse(cell.Groups[2].Value),
                double.Parse(cell.Groups[1].Value),
                double.Parse(cell.Groups[3].Value) + 3
            )
        );
    }

    [Fact]
    public void A_session_keeps_its_source_arguments_runs_metrics_and_tables()
    {
        const string Source = """
            DefineSolver("diagonal", costs =>
                Enumerable.Range(0, Math.Min(costs.Rows, costs.Columns)).Select(k => (k, k)));
            var runs = Sweep(Sample.With("shard=1/6"), "solver=diagonal|hot");
            Metric("t", 1.2e-12);
            Metric("T", Solve(new double[,] { { 1, 2 }, { 2, 9 } }, "solver=emd").Value);
            Metric("w2", SquaredWasserstein2([new(0, 0, 0)], [new(0, 0, 1), new(0, 3, 0)]));
            Print(Table("Mine", "a").Add(Args[1] + Runs.Count + FindRun("last").Settings["solver"]));
            """;
        var session = RunScript(Write("s.csx", Source), "--json", "--", "--db", "x y").Json;
        var stored = HotPot("runs", "show", session.GetProperty("id").GetString()!, "--json").Json;
        Assert.Equal(
            (Source, 2),
            (stored.GetProperty("source").GetString(), stored.GetProperty("runs").GetArrayLength())
        );
        Assert.Equal(
            [1.2e-12, 2, 5],
            stored.GetProperty("metrics").EnumerateObject().Select(metric => metric.Value.GetDouble())
        );
        Assert.Equal("x y2hot", stored.GetProperty("tables")[0].GetProperty("rows")[0][0].GetString());
    }

    [Theory]
    [InlineData("var a = 1;\nvar b = missing;", 2, "s.csx(2,9)")]
    [InlineData("var a = new int[1];\n\nPrint(a[2]);", 1, "s.csx(3)")]
    [InlineData(
        "var a = new int[1];\nfor (int k = 0; k < 2; k++)\n{\n    Print(k);\n    a[k] = 1;\n    a[0] = 2;\n}",
        1,
        "s.csx(5)"
    )]
    [InlineData("var a = new int[1];\nPrint(a[0] + missing);", 2, "s.csx(2,14)")]
    [InlineData("\nMatch(Sample, \"solver=magic\");", 2, "s.csx(2): there is no solver 'magic'")]
    [InlineData("#load \"lib.csx\"\nFail();", 1, "lib.csx(2): broken")]
    [InlineData(
        "DefineCost(\"mine\", (_, _, _) =>\n throw new Exception(\"boom\"));\n"
            + "Match(Sample.Scenes().First(), \"cost=mine\");",
        1,
        "s.csx(2): the cost 'mine' failed: boom"
    )]
    [InlineData("return 7;", 7, "")]
    public void Errors_show_the_file_and_line(string source, int code, string message)
    {
        Write("lib.csx", "void Fail()\n{ throw new Exception(\"broken\"); }");
        string script = Write("s.csx", source);
        bool compiles = !source.Contains("missing");
        (compiles ? RunScript(script) : HotPot("run", script)).Exited(code, message);
    }

    [Fact]
    public void The_cache_spares_Roslyn_until_a_loaded_file_or_an_assembly_changes()
    {
        void Reference(int value) =>
            Compiling.Library(
                At("Helper.dll"),
                $"public class Helper {{ public const int Value = {value}; public static int Twice(int x) => 2 * x; }}"
            );
        const string Source = """
            #r "Helper.dll"
            #load "lib.csx"
            bool compiled = AppDomain.CurrentDomain.GetAssemblies().Any(a => a.FullName.Contains("CodeAnalysis"));
            Print($"{Helper.Twice(Own)} {Helper.Value} {compiled}");
            """;
        Write("s.csx", Source);
        string Run() => HotPot("run", "s.csx").Succeeded().Output.Trim();
        Write("lib.csx", "int Own = 1;");
        Reference(5);
        Assert.Equal(("2 5 True", "2 5 False"), (Run(), Run()));
        Write("lib.csx", "int Own = 2;");
        Assert.Equal("4 5 True", Run());
        Reference(6);
        Assert.Equal("4 6 True", Run());
    }

    [Theory]
    [InlineData("lib.csx")]
    [InlineData("Helper.dll")]
    public void A_file_saved_while_the_script_compiles_is_not_cached_as_compiled(string saved)
    {
        void Save(string name, int value)
        {
            if (name == "lib.csx")
                Write(name, $"const int Own = {value};");
            else
                Compiling.Library(At(name), $"public class Helper {{ public const int Value = {value}; }}");
        }

        Save("lib.csx", 1);
        Save("Helper.dll", 1);
        string script = Write(
            "s.csx",
            "#r \"Helper.dll\"\n#load \"lib.csx\"\n#warning now\nPrint(Own + Helper.Value);"
        );

        // The warning comes when the compiler has read the files, and before the cache is written.
        new ScriptCache(script, new ScriptInputs(), At("home/cache")).GetOrCompile(warn: _ => Save(saved, 2));
        Assert.Equal("3", RunScript(script).Succeeded().Output.Trim());
    }

    [Fact]
    public void A_table_beyond_the_size_of_a_document_is_kept_and_deleted_whole()
    {
        const string Source = """
            var table = Table("Long", "row", "text");
            for (int k = 0; k < 250_000; k++) table.Add(k, new string('x', 60));
            Print(table);
            Print(Table("Short", "a").Add(1));
            """;
        RunScript(Write("s.csx", Source)).Succeeded();
        var session = Workspace.Sessions.All().Single();
        var tables = Workspace.Sessions.TablesOf(session);
        Assert.Equal([250_000, 1], tables.Select(table => table.Rows.Count));
        Assert.Equal(["249999", new string('x', 60)], tables[0].Rows[^1]);

        Workspace.Sessions.Delete(session);
        Assert.Empty(Workspace.Database.Read(data => data.All("tables").Concat(data.All("parts")).ToList()));
    }

    [Fact]
    public void Init_renews_its_own_response_file_and_keeps_any_other()
    {
        Write("hotpot.rsp", "/r:\"/moved/hotpot.dll\"\n");
        HotPot("init", "--editor").Succeeded();
        Assert.DoesNotContain("/moved/", File.ReadAllText(At("hotpot.rsp")));
        Write("hotpot.rsp", "/r:\"Mine.dll\"\n");
        HotPot("init", "--editor").Succeeded();
        Assert.Equal("/r:\"Mine.dll\"\n", File.ReadAllText(At("hotpot.rsp")));
    }

    [Fact]
    public void Ctrl_C_stops_even_a_loop_that_never_looks()
    {
        const string Endless =
            """Metric("early", 1); Print("started"); while (true) System.Threading.Thread.Sleep(10);""";
        string script = Precompiled(Write("s.csx", Endless));
        var process = StartInterruptible("run", script);
        Assert.Equal("started", process.StandardOutput.ReadLine());
        Signal(process, "INT");
        Outcome.Of(process).Exited(130);
        Assert.Equal(
            ("interrupted", 1),
            Workspace.Sessions.All().Select(session => (session.Status, session.Metrics["early"])).Single()
        );
    }

    [Fact]
    public void Init_writes_the_sample_scripts_and_editor_files_but_keeps_edits()
    {
        Write("scripts/batch.csx", "mine");
        HotPot("init").Succeeded();
        Assert.Equal("mine", File.ReadAllText(At("scripts/batch.csx")));
        Assert.Contains("/u:HotPot.ScriptApi", File.ReadAllText(At("hotpot.rsp")));
        Assert.All(["samples/thermal.npy", "scripts/lib/face.csx", "omnisharp.json"], file =>
            Assert.True(File.Exists(At(file)))
        );
    }
}
