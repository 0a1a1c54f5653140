// Matches the sample, reads its thermal images, and prints each person's warmer inner eye corner.
// hotpot run temperatures.csx -- [--out temperatures.html]
var run = Match(Sample);
var measured = Measure(run, Path.Combine(AppContext.BaseDirectory, "samples", "images"), "unit=centikelvin");
var table = Table("Inner eye corners, as surface temperatures", "Track", "°C", "Frames");
foreach (var track in measured.Summaries.Where(own => own.Region.EndsWith("eye-corner")).GroupBy(own => own.Track))
{
    var warmer = track.MaxBy(own => own.Mean);
    table.Add(track.Key, warmer.Mean, warmer.Read);
}

Print(table);
ExportMeasurement(measured, Arg("out", "temperatures.html"));
