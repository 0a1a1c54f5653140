using MathNet.Numerics.Statistics;

namespace HotPot.Tests.Recordings;

/// <summary>A real face seen by MediaPipe and by an unlike detector.</summary>
public class TwoDetectorTests : Scratch
{
    [Theory]
    [InlineData("68", true, 2.2, 4.4)]
    [InlineData("5", true, 3.1, 6.7)]
    [InlineData("68", false, 4.4, 11.8)]
    [InlineData("5", false, 6.5, 17.5)]
    public void Landmarks_are_placed_near_their_true_places(string points, bool hasZ, double median, double ninetieth)
    {
        string[] folders = Directory.GetDirectories(Places.Shared("transfer"), $"*-{points}");
        var misses = folders.SelectMany(folder => Misses(folder, hasZ)).ToList();
        Assert.InRange(misses.Select(own => own.Miss).Median(), 0, median);
        Assert.InRange(misses.Select(own => own.Miss).Percentile(90), 0, ninetieth);
        Assert.InRange(misses.Average(own => own.Miss <= 2 * own.Error ? 1 : 0), 0.9, 1);
    }

    private IEnumerable<(double Miss, double Error)> Misses(string folder, bool hasZ)
    {
        var lines = File.ReadLines($"{folder}/left.csv").Select(line => hasZ ? line : line[..line.LastIndexOf(',')]);
        File.WriteAllLines(At("left.csv"), lines);
        var run = Match(InFolder(folder).Without(KnownSettings.Truth).Changed([$"left={At("left.csv")}"]));
        var matched = RunTransfer.Place(run, default).Where(frame => !frame.Objects.All(placed => placed.IsEstimated));
        foreach (var (frame, truth) in matched.Zip(Load($"{folder}/places.csv")))
        {
            Assert.Equal(truth.Number, frame.Frame);
            foreach (var (placed, place) in frame.Objects[0].Landmarks.Zip(truth.Objects[0].Points.ToArray()))
                yield return (placed.Target.DistanceTo(place.Pixel), placed.Error);
        }
    }
}
