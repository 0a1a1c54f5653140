using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Inputs;

namespace HotPot.Host.Checking;

/// <summary>The mistake of giving two cameras each other's files.</summary>
/// <param name="Texts">The settings with that undone.</param>
internal sealed record ExchangedViews(Finding Finding, SettingTexts Texts)
{
    // In a larger rig, the two stand out by themselves.
    private const int MostTriedBlindly = 8;

    private const int FramesCompared = 6;
    private const int Neighbours = 3;

    /// <summary>
    /// The exchange under which the objects lie best in each other's epipolar planes; null if none does better than the
    /// set-up as it is.
    /// </summary>
    /// <param name="faulty">The views that do not fit the others.</param>
    public static ExchangedViews? Likeliest(OpenRecording recording, List<RawMoment> sample, List<int> faulty)
    {
        var suspects =
            recording.Views.Count <= MostTriedBlindly ? [.. Enumerable.Range(0, recording.Views.Count)] : faulty;
        var exchanges = suspects.SelectMany(
            (first, k) => suspects.Skip(k + 1),
            (first, second) => Of(recording.Settings, first, second)
        );
        double MisfitOf(SettingTexts texts)
        {
            try
            {
                return Misfit(recording.Arrange(new(texts)), sample);
            }
            catch (InputException)
            {
                // The other camera lacks the size that these landmarks need.
                return double.NaN;
            }
        }

        double asGiven = MisfitOf(recording.Settings.Texts);
        var better = exchanges
            .Select(own => (Exchange: own, Misfit: MisfitOf(own.Texts)))
            .Where(own => own.Misfit < asGiven);
        return better.OrderBy(own => own.Misfit).FirstOrDefault().Exchange;
    }

    private static ExchangedViews Of(RunSettings settings, int first, int second)
    {
        var (one, other) = (settings.Views[first], settings.Views[second]);
        string NameOf(ViewSettings view) =>
            view == one ? other.Name
            : view == other ? one.Name
            : view.Name;

        var finding = new Finding(
            $"The files of '{one.Name}' and '{other.Name}' are exchanged",
            $"Give them the other way round: {KnownSettings.View} {one.Name}={other.Paths[0]} "
                + $"{KnownSettings.View} {other.Name}={one.Paths[0]}"
        );
        return new(
            finding,
            settings.Texts.With(
                KnownSettings.View,
                [.. settings.Views.Select(view => $"{NameOf(view)}={view.Paths[0]}")]
            )
        );
    }

    private static double Misfit(ViewGeometry geometry, List<RawMoment> sample)
    {
        var rig = geometry.CameraSet.World;
        double Between(RigFrame frame, (int Left, int Right) views)
        {
            var pair = rig.Pair(views.Left, views.Right);
            return ProfilePair.LogDistance(
                PlaneProfile.Of(pair, frame.Views[views.Left], isLeft: true),
                PlaneProfile.Of(pair, frame.Views[views.Right], isLeft: false)
            );
        }

        var pairs = new ViewPairs(rig, Neighbours).All;
        var distances = sample.Spread(FramesCompared).Select(geometry.Undistort).SelectMany(_ => pairs, Between);
        return distances.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
    }
}
