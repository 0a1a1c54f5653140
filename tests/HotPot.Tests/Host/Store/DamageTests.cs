namespace HotPot.Tests.Host.Store;

/// <summary>Two runs in a file that is then damaged.</summary>
public class DamageTests : Scratch
{
    private const int SectorBytes = 512;

    private static readonly Simulation Scene = new()
    {
        LeftPoints = 40,
        RightPoints = 30,
        Noise = 0.5,
    };

    [Fact]
    public void After_a_zeroed_sector_or_a_flipped_bit_every_export_is_right_or_refused()
    {
        string[] ids = [NamedRun("first", frames: 3), NamedRun("second", frames: 2)];
        string[] expected = Array.ConvertAll(ids, id => Exported(Workspace.Runs, id));
        byte[] whole = File.ReadAllBytes(At("hotpot.db"));

        // Most of a small file is empty, where damage proves little.
        int[] used = [.. Enumerable.Range(0, whole.Length).Where(k => whole[k] != 0)];
        var random = new Random(22);
        int refusals = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            byte[] bytes = [.. whole];
            int place = trial % 4 < 2 ? used[random.Next(used.Length)] : random.Next(whole.Length);
            if (trial % 2 == 0)
                bytes.AsSpan(place - place % SectorBytes, SectorBytes).Clear();
            else
                bytes[place] ^= (byte)(1 << random.Next(8));
            Write("damaged.db", bytes);
            var runs = RunsIn("damaged.db");
            int refused = ids.Zip(expected).Count(run => IsRefused(runs, run.First, run.Second));
            refusals += refused + (IsRefused(runs, "last", expected[1]) ? 1 : 0);

            // A sector can hold documents of both runs, but a bit belongs to one.
            Assert.InRange(refused, 0, trial % 2 == 0 ? 2 : 1);
            Assert.Equal(
                bytes.AsSpan().SequenceEqual(whole),
                new Workspace(At("damaged.db"), [], Warnings.Add).Database.Survey().Damaged == 0
            );
        }

        Assert.InRange(refusals, 100, 3000);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_file_that_has_lost_the_second_runs_pages_gives_up_the_first_whole(bool areZeroed)
    {
        string first = NamedRun("first", frames: 5);
        string expected = Exported(Workspace.Runs, first);
        int length = (int)new FileInfo(At("hotpot.db")).Length;
        string second = NamedRun("second", frames: 20);
        byte[] bytes = File.ReadAllBytes(At("hotpot.db"));
        bytes.AsSpan(length).Clear();
        bytes = areZeroed ? bytes : bytes[..length];
        Write("hotpot.db", bytes);

        HotPot("export", "first", "--out", "first.csv").Succeeded();
        Assert.Equal(expected, File.ReadAllText(At("first.csv")));
        HotPot("export", "last", "--out", "second.csv").Exited(2, $"run {second} has lost", "runs salvage");
        Assert.False(File.Exists(At("second.csv")));
        HotPot(["match", .. Places.Sample]).Exited(2, "the database is damaged", "runs salvage");
        var verified = HotPot("runs", "verify");
        Assert.Equal(2, verified.Code);
        Assert.Matches($@"{first} +first +whole\s+run {second} +second +lost: frames \d+ to 19", verified.Output);
        HotPot("runs", "salvage", "--out", "new.db").Succeeded();
        Assert.Equal(bytes, File.ReadAllBytes(At("hotpot.db")));
        Assert.Equal(expected, Exported(RunsIn("new.db"), first));
        HotPot("runs", "verify", "--db", "new.db").Succeeded();
        HotPot("runs", "salvage", "--out", "new.db").Exited(2, "new.db", "exists already");
    }

    [Fact]
    public void A_damaged_frame_is_named_and_the_others_are_salvaged_with_their_tracks_and_names()
    {
        var run = Workspace.Runs.Find(NamedRun("only", frames: 20));
        string[] rows = Exported(Workspace.Runs, run.Id).Split('\n');
        FlipBitIn(run.Reader.FrameAt(9).Data.AsSpan(0, 100));
        var lost = new Verification(Workspace, default).Runs.Single().LostFrames;
        Assert.Contains(9, lost);
        Assert.InRange(lost.Count, 1, 16);
        string named = lost.Count == 1 ? "frame 9" : $"frames {lost[0]} to {lost[^1]}";
        var expected = rows.Where(row => !lost.Exists(frame => row.StartsWith($"{frame},", StringComparison.Ordinal)));

        Assert.Contains($"run {run.Id} has lost {named}.", Refusal(() => Exported(RunsIn("hotpot.db"), run.Id)));
        Assert.Contains($"lost: {named}", HotPot("runs", "salvage", "--out", "new.db").Succeeded().Output);
        Assert.Equal(expected, Exported(RunsIn("new.db"), run.Id).Split('\n'));
        HotPot("export", "only", "--db", "new.db", "--out", "m.csv")
            .Exited(0, "partial", $"{20 - lost.Count} of 20 frames");
        HotPot("resume", "only", "--db", "new.db").Exited(2, "salvaged");
    }

    [Fact]
    public void An_older_run_is_not_taken_for_one_whose_name_is_lost()
    {
        string first = NamedRun("twice", frames: 1);
        string second = NamedRun("other", frames: 1);
        Workspace.Runs.Label(second, new("twice", "a note to be damaged"));
        FlipBitIn("a note to be damaged"u8);
        var runs = RunsIn("hotpot.db");
        Assert.Contains($"run {second}, which 'twice' may mean", Refusal(() => runs.Find("twice")));
        Assert.Equal(first, runs.All().Single().Id);
        Assert.Contains($"Run {second} is damaged, and is left out.", Warnings);
    }

    [Theory]
    [InlineData("format-1.db")]
    [InlineData("format-2.db")]
    public void An_older_format_is_said_to_have_no_checksums_and_is_salvaged_without_its_header(string fixture)
    {
        Fixtures.Unpack(fixture, At("hotpot.db"));
        var expected = Workspace.Runs.All().ToDictionary(run => run.Id, run => Exported(Workspace.Runs, run.Id));
        int sessions = Workspace.Sessions.All().Count;
        Assert.Contains("no checksums", HotPot("runs", "verify").Succeeded().Output);

        byte[] bytes = File.ReadAllBytes(At("hotpot.db"));
        bytes.AsSpan(0, SectorBytes).Clear();
        Write("hotpot.db", bytes);
        HotPot("runs", "salvage", "--out", "new.db").Succeeded();
        Assert.All(expected, run => Assert.Equal(run.Value, Exported(RunsIn("new.db"), run.Key)));
        Assert.Equal(sessions, new Workspace(At("new.db"), [], Assert.Fail).Sessions.All().Count);
        Assert.Contains("no checksums", HotPot("runs", "verify", "--db", "new.db").Succeeded().Output);
    }

    [Fact]
    public void A_wrong_confidence_in_an_older_format_is_refused()
    {
        Fixtures.Unpack("format-2.db", At("hotpot.db"));
        var pair = Workspace.Runs.Find("pair").FrameAt(0).Points[0];
        byte[] stored = [.. BitConverter.GetBytes(pair.Cost), .. BitConverter.GetBytes(pair.Confidence)];
        FlipBitIn(stored, fromEnd: 2);
        Assert.Contains("has lost frame 0", Refusal(() => Exported(RunsIn("hotpot.db"), "pair")));
    }

    [Fact]
    public void Zeroed_coordinates_in_an_older_format_are_refused()
    {
        Fixtures.Unpack("format-2.db", At("hotpot.db"));
        var first = Workspace.Runs.Find("pair").FrameAt(0).Right[0];
        byte[] bytes = File.ReadAllBytes(At("hotpot.db"));
        int start = bytes.AsSpan().IndexOf([.. BitConverter.GetBytes(first.X), .. BitConverter.GetBytes(first.Y)]);
        bytes.AsSpan(start, SectorBytes).Clear();
        Write("hotpot.db", bytes);
        Assert.Contains("has lost frame 0", Refusal(() => Exported(RunsIn("hotpot.db"), "pair")));
    }

    [Fact]
    public void A_bug_is_not_called_damage()
    {
        NamedRun("only", frames: 1);
        byte[] before = File.ReadAllBytes(At("hotpot.db"));
        var error = Assert.Throws<InvalidOperationException>(() =>
            Workspace.Database.Write(data => data.Put("no such name", new LiteDB.BsonDocument { ["_id"] = 1 }))
        );
        Assert.Contains("a bug, not damage", error.Message);
        Assert.Equal(before, File.ReadAllBytes(At("hotpot.db")));
    }

    private string NamedRun(string name, int frames)
    {
        var run = Match(InFolder(Scene.WriteTo(Folder, frames)).Changed(["solver=hot"]));
        Workspace.Runs.Label(run.Id, new(name, "") { Tracks = new([new(0, $"{name} sitter", Into: null)]) });
        return run.Id;
    }

    private static string Exported(RunStore runs, string reference)
    {
        using var text = new MemoryStream();
        var exporter = Plugins.Named<IExporter>("csv");
        exporter.As<IExporter>().Export(new(runs.Find(reference)), text, new PluginSettings([]).For(exporter));
        return System.Text.Encoding.UTF8.GetString(text.ToArray());
    }

    private static bool IsRefused(RunStore runs, string reference, string expected)
    {
        try
        {
            Assert.Equal(expected, Exported(runs, reference));
            return false;
        }
        catch (InputException error)
        {
            Assert.Contains("the database is damaged", error.Message);
            return true;
        }
    }

    private void FlipBitIn(ReadOnlySpan<byte> content, int fromEnd = 1)
    {
        byte[] bytes = File.ReadAllBytes(At("hotpot.db"));
        int start = bytes.AsSpan().IndexOf(content);
        Assert.True(start > 0);
        bytes[start + content.Length - fromEnd] ^= 0x10;
        Write("hotpot.db", bytes);
    }
}
