using HotPot.Host.Browser;
using HotPot.Host.Records;
using Terminal.Gui.App;
using Terminal.Gui.Drivers;
using Terminal.Gui.Input;
using Terminal.Gui.Testing;

namespace HotPot.Tests.Host.Browser;

/// <summary>The browser on a screen in memory, driven by keys and clicks.</summary>
public class BrowserTests : Scratch
{
    private IApplication app = null!;
    private BrowserWindow window = null!;

    private SettingTexts Recording =>
        field ??= InFolder(
            new Simulation { IsSeen = (k, left, frame) => left || k != 1 || frame != 2 }.WriteTo(Folder, 6)
        );

    [Fact]
    public void An_empty_database_says_how_to_make_a_run_and_notices_one() =>
        Browse(() =>
        {
            Shows("no runs yet", "hotpot match");
            string id = Match(Recording).Id;
            window.Tick(reload: true);
            Shows(id, "coherent/ray");
        });

    [Fact]
    public void A_damaged_run_says_so_and_the_browser_goes_on()
    {
        string id = Match(Recording).Id;
        Workspace.Database.Write(data => data.Delete(Collections.Summaries, ShortId.Keys(id)));
        Browse(() =>
        {
            Press(Key.Enter).Shows("the database is damaged");
            Press(Key.Enter, Key.Esc, Key.Esc).Shows(id, "coherent/ray");
        });
    }

    [Fact]
    public void From_the_list_to_a_point_and_back()
    {
        Match(Recording);
        Browse(() =>
        {
            Press(Key.Enter).Shows("Cost over time", "Truth", "Enter open frame");
            Press(Key.Enter).Shows("frame 0", ":T0", ":T2", "Log odds", "[+", "3D 30°");
            Assert.Contains(Screen(), c => c is > '\u2800' and <= '\u28FF');
            Press(Key.CursorRight, Key.CursorRight).Shows("frame 2", ":-", "2 object matches");
            Press(Key.Tab).Type("z").Shows("zoomed", "track 0");
            Press(Key.CursorDown).Shows("left  ", "right ", "confidence", "z 1", "+");
            Type("l").Shows("3D 45°");
            Type("g5").Press(Key.Enter).Shows("frame 5", "6/6");
            Type("u").Shows("Least certain frame no. 1");
            Type("f").Shows("No frame failed");
            Press(Key.Home, Key.Space);
            window.Tick(reload: false);
            Shows("frame 1", "playing");
            Type("?").Shows("Turn the 3D view", "Mouse");
            Press(Key.Esc, Key.Esc, Key.Esc).Shows("Method");
        });
    }

    [Fact]
    public void Runs_are_named_filtered_sorted_exported_rerun_compared_and_deleted()
    {
        string id = Match(Recording).Id;
        Browse(() =>
        {
            Type("nfirst").Press(Key.Enter).Type("aquiet room").Press(Key.Enter).Shows("first");
            Type("e").Press(Key.U.WithCtrl).Type(At("m.ply")).Press(Key.Enter).Finish();
            Assert.StartsWith("ply", File.ReadAllText(At("m.ply")));
            Type("r").Press(Key.U.WithCtrl).Type("solver=magic").Press(Key.Enter).Finish().Shows("no solver 'magic'");
            Type("r").Press(Key.U.WithCtrl).Type("solver=hot").Press(Key.Enter).Finish().Shows("hot/ray", "2 runs");
            Assert.Matches(@"hot/ray[\s\S]*coherent/ray", Screen());
            Assert.Matches(@"Started▲[\s\S]*coherent/ray[\s\S]*hot/ray", Type("S").Screen());
            Assert.DoesNotContain("hot/ray", Type("/quiet").Press(Key.Enter).Screen());
            Type("/").Press(Key.U.WithCtrl, Key.Enter);
            Type("cjc").Shows("disagree in 6 of 6", "Pairs agree over time", "--solver");
            Press(Key.Enter).Shows("(coherent)").Type("o").Shows("(hot)").Press(Key.Esc, Key.Esc);
            Type("d").Shows("(y/n)").Type("n").Shows("2 runs").Type("dy").Shows("1 run");
        });
        Assert.Equal(
            (id, "first", "quiet room"),
            Workspace.Runs.All().Select(run => (run.Id, run.Name, run.Note)).Single()
        );
    }

    [Fact]
    public void A_track_is_named_and_the_name_is_taken_back()
    {
        Match(Recording);
        Browse(() =>
        {
            Type("tjnAnn").Press(Key.Enter).Shows("Track 1 is 'Ann'", "━");
            Press(Key.Enter).Shows(":Ann").Press(Key.Esc);
            Type("+0").Press(Key.Enter).Shows("both in frame 0");
            Assert.DoesNotContain("Ann", Type("u").Screen());
        });
    }

    [Fact]
    public void A_session_shows_its_tables_and_script_as_text()
    {
        var session = new SessionRecord("mine.csx", "Print(\"\e[31m\");", []);
        using (var held = Workspace.Sessions.Create(session))
            Workspace.Sessions.Save(
                session with
                {
                    Id = held.Id,
                },
                tablesBefore: 0,
                [
                    new("Results", "a")
                    {
                        Rows =
                        [
                            ["42"],
                        ],
                    },
                ]
            );
        Browse(() =>
            Assert.DoesNotContain(
                '\e',
                Shows("mine.csx", "interrupted").Press(Key.Enter).Shows("Results", "42", "Print(").Screen()
            )
        );
    }

    [Fact]
    public void A_run_that_is_being_written_is_followed()
    {
        var source = Match(Recording);
        using var writer = Workspace.Runs.Create(
            source.Record with
            {
                Done = 0,
                Status = Status.Running,
                StartedUtc = DateTime.UtcNow,
            },
            null
        );
        Browse(() =>
        {
            Press(Key.Enter).Shows("running", "0 of 6 frames").Press(Key.Enter);
            var recorder = new RunRecorder(writer);
            var frames = source.PackedFrames().ToList();
            frames[4] = RunRecorder.Pack(RigFrame.Unmatched(source.FrameAt(4)) with { Failure = "it broke" });
            recorder.Record(() => frames.ForEach(recorder.Append));
            window.Tick(reload: true);
            Shows("done", "!").Press(Key.Enter).Type("f").Shows("frame 4", "Failed: it broke");
        });
    }

    [Fact]
    public void The_mouse_selects_and_any_size_draws()
    {
        Match(Recording);
        Browse(() =>
        {
            app.InjectSequence(InputInjectionExtensions.LeftButtonClick(new(2, 22)));
            Shows("Cost over time").Press(Key.Enter);
            app.InjectSequence(InputInjectionExtensions.LeftButtonClick(new(60, 7)));
            Shows("right ", "point ");
            foreach (var (width, height) in new[] { (3, 2), (20, 8), (160, 50) })
            {
                app.Driver!.SetScreenSize(width, height);
                Screen();
            }

            Shows("Selection", "q quit");
        });
    }

    [Fact]
    public void A_run_of_many_cameras_shows_any_two()
    {
        Match(new SimulatedRig().WriteTo(Folder, 2).Changed(["same-landmarks"]));
        Browse(() =>
        {
            Press(Key.Enter).Shows("c3: 6 of 6 objects in groups");
            Press(Key.Enter, Key.Tab, Key.CursorDown).Shows("Left: c0", "Right: c1", "point 0");
            Type("cC").Shows("Left: c1", "Right: c2", "point 0");
        });
    }

    private void Browse(Action use)
    {
        using var own = Application.Create().Init(DriverRegistry.Names.ANSI);
        own.Driver!.SetScreenSize(80, 24);
        using var browser = new BrowserWindow(own, Workspace);
        app = own;
        window = browser;
        app.Begin(window);
        Screen();
        use();
    }

    private string Screen()
    {
        app.LayoutAndDraw(true);
        return app.Driver!.ToString()!;
    }

    private BrowserTests Press(params Key[] keys)
    {
        foreach (var key in keys)
            app.InjectKey(new Key(key));
        return this;
    }

    private BrowserTests Type(string text) => Press([.. text.Select(c => new Key(c))]);

    private BrowserTests Finish()
    {
        window.Jobs.Wait();
        window.Tick(reload: true);
        return this;
    }

    private BrowserTests Shows(params string[] parts)
    {
        string screen = Screen();
        Assert.True(parts.All(screen.Contains), $"Not all of '{string.Join("', '", parts)}' in:\n{screen}");
        return this;
    }
}
