using static HotPot.Tests.Support.Compiling;

namespace HotPot.Tests.Host.Plugins;

public class PluginTests : Scratch
{
    [Fact]
    public void The_built_in_plugins_are_listed_with_their_options()
    {
        string listing = HotPot("plugins").Succeeded().Output;
        Assert.All(["regularized-ray", "beta", "default 1", "coherent", "opencv", "numpy", ".objects.csv"], word =>
            Assert.Contains(word, listing)
        );
        Assert.DoesNotContain(typeof(ScriptApi).Assembly.GetReferencedAssemblies(), reference =>
            reference.Name is "HotPot.Costs" or "HotPot.Solvers" or "HotPot.Loaders" or "HotPot.Exporters"
        );
    }

    [Fact]
    public void Dropped_in_plugins_each_have_their_own_dependency_version()
    {
        foreach (var (folder, version) in new[] { ("home/plugins/A", 1), ("extra/B", 2) })
        {
            string dependency = Library(
                At($"{folder}/LiteDB.dll"),
                $"[assembly: System.Reflection.AssemblyVersion(\"{version}.0\")] "
                    + $"public class Own {{ public static int Version() => {version}; }}"
            );
            Library(
                At($"{folder}/Mine.dll"),
                Cost($"cost{version}", "0", description: "\"uses \" + Own.Version()"),
                Contract,
                dependency
            );
        }

        var outcome = HotPot("plugins", "--plugins", "extra").Succeeded();
        Assert.Matches(@"cost2 +uses 2[\s\S]*cost1 +uses 1", outcome.Output);
        Assert.Equal("", outcome.Errors);
    }

    [Fact]
    public void Broken_outdated_and_clashing_plugins_are_named_and_stop_nothing()
    {
        Write("extra/Garbage/Garbage.dll", "not an assembly");
        Library(At("extra/Clash/Clash.dll"), Cost("ray", "0"), Contract);
        Library(
            At("extra/Throws/Throws.dll"),
            Cost("fine", "0") + " public class Bad : C { public Bad() => throw new Exception(\"no licence\"); }",
            Contract
        );
        foreach (var (name, version) in new[] { ("Future", "9.0"), ("Old", "1.0") })
        {
            string other = Library(
                At($"{name}/HotPot.Abstractions.dll"),
                $"[assembly: System.Reflection.AssemblyVersion(\"{version}\")] "
                    + "namespace HotPot { public interface IGone { } }"
            );
            Library(At($"extra/{name}/{name}.dll"), "public class C : HotPot.IGone { }", other);
        }

        var outcome = HotPot(["match", .. Places.Sample, "--plugins", "extra", "--solver", "hot", "--cost", "fine"]);
        outcome.Exited(
            0,
            "Garbage.dll is left out",
            "'ray' of",
            "Clash.dll",
            "no licence",
            "built for HotPot 9.0.0",
            "Old.dll is left out",
            "Build it against"
        );
    }

    [Theory]
    [InlineData("throw new Exception(\"boom\")", "boom")]
    [InlineData("double.NaN", "the cost NaN")]
    public void A_fault_inside_a_plugin_names_it_and_fails_only_its_frames(string fault, string message)
    {
        var scene = new Simulation
        {
            LeftPoints = 10,
            RightPoints = 10,
            IsSeen = (k, _, frame) => k < 2 || frame == 1,
        };
        Library(At("mine/Mine.dll"), Cost("mine", $"left.X > 0.12 ? {fault} : Math.Abs(left.Y - right.Y)"), Contract);
        string[] method = ["--plugins", "mine", "--cost", "mine", "--solver", "hot"];
        var outcome = HotPot(["match", .. Places.Case(scene.WriteTo(Folder, 3)), .. method]);
        string summary = outcome.Exited(3, "Frame 1: the cost 'mine' failed", message).Output;
        Assert.Contains("3, 1 failed", summary);
        Assert.Contains(message, HotPot("runs", "show", "last").Output);
    }

    [Fact]
    public void A_solver_that_uses_a_point_twice_is_caught()
    {
        Library(
            At("mine/Mine.dll"),
            """
            using HotPot;
            public class S : ISolver
            {
                public string Name => "twice"; public string Description => "";
                public Matching Solve(MatchProblem problem, OptionValues options) => new([new(0, 0, 0), new(1, 0, 0)]);
            }
            """,
            Contract
        );
        var outcome = HotPot(["match", .. Places.Sample, "--plugins", "mine", "--solver", "twice"]);
        outcome.Exited(3, "the solver 'twice' failed", "index twice");
    }

    [Fact]
    public void The_example_Sinkhorn_solver_approaches_exact_transport()
    {
        string example = Places.InRepository("examples/SampsonSinkhorn");
        string files = string.Concat(Directory.GetFiles(example, "*.cs").Select(File.ReadAllText));
        string sources = files.Replace("using HotPot;", "").Replace("namespace SampsonSinkhorn;", "");
        Library(At("home/plugins/Example/Example.dll"), "using System.Linq; using HotPot;" + sources, Contract);
        new Simulation
        {
            Objects = 1,
            LeftPoints = 12,
            RightPoints = 12,
            Noise = 0,
        }.WriteTo(Folder, 2);
        var run = HotPot([
            "match",
            .. Places.Case(Folder),
            "--truth",
            "truth.csv",
            "--cost",
            "sampson",
            "--solver",
            "sinkhorn",
            "--set",
            "epsilon=1e-6",
            "--json",
        ]).Json;
        Assert.Equal(0, run.GetProperty("figures").GetProperty("points_missed_percent").GetDouble());
        var refused = HotPot(["match", .. Places.Case(Folder), "--solver", "sinkhorn", "--set", "iterations=0"]);
        refused.Exited(2, "whole number from 1");
    }

    private static string Cost(string name, string formula, string description = "\"\"") =>
        $$"""
            using HotPot;
            public class C : PointCost
            {
                public override string Name => "{{name}}"; public override string Description => {{description}};
                public override double Cost(StereoRig rig, Vec3 left, Vec3 right, OptionValues options) => {{formula}};
            }
            """;
}
