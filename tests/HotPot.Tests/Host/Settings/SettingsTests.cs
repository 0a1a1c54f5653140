namespace HotPot.Tests.Host.Settings;

public class SettingsTests
{
    [Fact]
    public void Values_are_typed_and_each_view_has_its_own()
    {
        var settings = Parse("right-scale=2", "left-shift=3,-4", "right-size=640x480", "fisheye=RIGHT", "shard=2/3");
        Assert.Equal([(1, 1), (2, 2)], settings.Views.Select(view => view.Scale));
        Assert.Equal([(3, -4), (0, 0)], settings.Views.Select(view => view.Shift));
        Assert.Equal([null, new ImageSize(640, 480)], settings.Views.Select(view => view.Size));
        Assert.Equal([false, true], settings.Views.Select(view => view.IsFisheye));
        Assert.Equal(new IndexRange(3, 3), settings.Shard.Of(frames: 10));
    }

    [Fact]
    public void Help_shows_the_default_that_is_used()
    {
        Assert.EndsWith($"[default: {Parse().Tracking.LongestGap}]", KnownSettings.TrackGap.Help);
        Assert.EndsWith($"[default: {Parse().Method.Solver}]", KnownSettings.Solver.Help);
    }

    [Fact]
    public void Every_declared_setting_is_listed_once()
    {
        var declared = typeof(KnownSettings).GetFields().SelectMany(field => SettingsIn(field.GetValue(null)!));
        var withViews = declared.Concat(KnownSettings.OfViews.Select(setting => setting.Named));
        Assert.Equal(
            withViews.Select(setting => setting.Name).Order(),
            KnownSettings.All.Select(setting => setting.Name).Order()
        );
    }

    [Theory]
    [InlineData("track-gap=-1", "a whole number from 0")]
    [InlineData("left-rotate=45", "one of 0, 90, 180, 270")]
    [InlineData("right-scale=1,2,3", "two numbers")]
    [InlineData("left-size=640", "1920x1080")]
    [InlineData("cameras=a", "two names")]
    [InlineData("time-offset=soon", "a number")]
    public void A_bad_value_is_refused_before_anything_is_read(string assignment, string wanted)
    {
        string message = Assert.Throws<InputException>(() => Parse(assignment)).Message;
        Assert.Contains($"is not a value for --{assignment.Split('=')[0]}", message);
        Assert.Contains(wanted, message);
    }

    private static RunSettings Parse(params string[] assignments) => new(Scratch.Given(assignments));

    private static IEnumerable<Setting> SettingsIn(object declaration)
    {
        if (declaration is Setting single)
            return [single];
        return declaration.GetType().GetProperty("All")?.GetValue(declaration) as IEnumerable<Setting> ?? [];
    }
}
