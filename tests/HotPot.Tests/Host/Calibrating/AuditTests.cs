using System.Text.RegularExpressions;
using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Checking;

namespace HotPot.Tests.Host.Calibrating;

public class AuditTests : Scratch
{
    private const int Frames = 90;

    private static readonly Simulation Pair = new()
    {
        Objects = 2,
        LeftPoints = 30,
        RightPoints = 30,
        IdsLast = true,
    };

    [Theory]
    [InlineData(2, "knocked", "was knocked: it is turned by (1\\.9.?|2\\.?[01]?.?)° in frames 60 to 89")]
    [InlineData(4, "knocked", "'c1' was knocked: it is turned by (1\\.9.?|2\\.?[01]?.?)° in frames 60 to 89")]
    [InlineData(2, "frozen", "'c1' is frozen in frames 61 to 89")]
    [InlineData(4, "frozen", "'c1' is frozen in frames 61 to 89")]
    [InlineData(2, "late", "out of step in frames 0 to 89: .* offset of 2.[456] frames")]
    [InlineData(4, "late", "'c1' is out of step in frames 0 to 89: .* offset of 2.[456] frames")]
    [InlineData(3, "far behind", "'c1' is out of step in frames 0 to 89: .* offset of 23 frames")]
    [InlineData(2, "dropped", "loses 3 frames near frame (5[89]|6[012])")]
    [InlineData(4, "dropped", "'c1' loses 3 frames near frame (5[89]|6[012])")]
    [InlineData(3, "drifting", @"'c1' drifts in frames 0 to 89: it runs 0\.9[67]")]
    [InlineData(2, "twice as fast", @"drifts in frames 0 to 89: it runs (2\.0|1\.99)")]
    public void Match_and_check_name_the_camera_the_frames_and_the_fault(int cameras, string fault, string expected)
    {
        var settings = FaultyRig.With(fault, cameras).WriteTo(Folder, Frames);

        var finding = Assert.Single(Findings(settings));
        var run = Match(settings);

        Assert.True(Regex.IsMatch(finding.Cause, expected), finding.Cause);
        Assert.Contains("--refine, which", finding.Remedy);
        Assert.Equal($"{finding.Cause}. {finding.Remedy}", Assert.Single(run.Faults));
    }

    [Theory]
    [InlineData(2, 8)]
    [InlineData(5, 8)]
    [InlineData(3, 1)]
    public void A_sound_recording_has_no_fault(int cameras, int points)
    {
        var rig = new SimulatedRig
        {
            Cameras = cameras,
            Points = points,
            Noise = 2,
            TimeOf = (view, frame) => frame + 0.1 * view,
        };

        Assert.Empty(Match(rig.WriteTo(Folder, Frames)).Faults);
    }

    [Fact]
    public void A_scene_that_stands_still_is_not_frozen()
    {
        var rig = new SimulatedRig { Noise = 0, TimeOf = (_, frame) => Math.Min(frame, 40) };

        Assert.Empty(Audit(rig.WriteTo(Folder, Frames)));
    }

    [Theory]
    [InlineData("knocked", "in frames 4000 to 5999")]
    [InlineData("frozen", "in frames 4001 to 5999")]
    [InlineData("dropped", "near frame (399[89]|400[012])")]
    public void A_change_in_a_long_recording_is_found_from_a_part_of_its_frames(string fault, string expected)
    {
        var rig = FaultyRig.With(fault, cameras: 3, from: 4000) with { Objects = 1, Points = 4 };

        var audit = new RigAudit(Open(rig.WriteTo(Folder, frames: 6000)), default);

        Assert.Matches(expected, Assert.Single(new AuditFindings(audit).All()).Cause);
        Assert.InRange(audit.Given.Views[0].Sampled.Frames.Count, 500, 1500);
    }

    [Fact]
    public void A_camera_that_was_carried_elsewhere_is_named_without_a_promise()
    {
        Landmark Elsewhere(Landmark point) => point with { X = 1200 - point.Y, Y = 0.5 * point.X };
        var rig = new SimulatedRig
        {
            Objects = 1,
            Spoil = (view, frame, points) => view == 1 && frame >= 60 ? Array.ConvertAll(points, Elsewhere) : points,
        };

        var finding = Assert.Single(Audit(rig.WriteTo(Folder, Frames)));

        Assert.Matches("'c1' sees nothing that fits in frames 6. to 89", finding.Cause);
        Assert.DoesNotContain("--refine", finding.Remedy);
    }

    [Theory]
    [InlineData(0.03, 0, 0)]
    [InlineData(0, 0, 0.15)]
    [InlineData(0.02, 0.05, -0.05)]
    public void Turning_back_one_of_two_cameras_leaves_only_the_noise(double x, double y, double z)
    {
        var turned = Pair with { CalibrationError = new(x, y, z) };

        var finding = Assert.Single(Audit(InFolder(turned.WriteTo(Folder, 40))));

        Assert.Equal(FaultKind.Turned, finding.Kind);
        Assert.Matches(@"miss each other by 0\.\d px", finding.Gain);
    }

    [Fact]
    public void No_turn_explains_noise_or_a_lag()
    {
        var lagging = Pair with { Size = 3, Objects = 1, Noise = 3, Lag = 3 };

        Assert.DoesNotContain(Audit(InFolder(lagging.WriteTo(Folder, 40))), finding =>
            finding.Kind is FaultKind.Turned or FaultKind.Knocked
        );
    }

    [Fact]
    public void A_turned_camera_is_not_sound_although_its_matches_are_right()
    {
        var large = Pair with { Size = 3, Objects = 1, CalibrationError = new(0.013, 0, 0) };
        var settings = InFolder(large.WriteTo(Folder, 12));

        var run = Match(settings);

        Assert.Equal(0, run.Figures["points_false_percent"]);
        Plausibility.Warn(run, Plugins, Warnings.Add);
        Assert.Contains("is turned from its calibration by 0.7", Assert.Single(Warnings));
        Assert.StartsWith("Calibrate again", Assert.Single(Findings(settings)).Remedy);
    }

    [Fact]
    public void Two_views_that_have_each_other_s_files_are_named()
    {
        new SimulatedRig().WriteTo(Folder, frames: 8);
        var settings = Given($"calibration={At("calibration.toml")}")
            .With(KnownSettings.View, [.. "2103".Select((file, view) => $"c{view}={At($"c{file}.csv")}")]);

        Assert.Equal("The files of 'c0' and 'c2' are exchanged", Assert.Single(Findings(settings)).Cause);
    }

    private List<AuditFinding> Audit(SettingTexts settings) => new AuditFindings(new(Open(settings), default)).All();
}
