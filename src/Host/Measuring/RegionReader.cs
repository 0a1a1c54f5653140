namespace HotPot.Host.Measuring;

/// <summary>The readings of one frame.</summary>
/// <param name="Problem">Why its image could not be read; null if it could.</param>
internal sealed record MeasuredFrame(
    long Frame,
    long RightFrame,
    List<RegionReading> Readings,
    List<RegionOutline> Outlines,
    Thermogram? Image,
    string? Problem
);

/// <summary>Reads the regions of placed objects.</summary>
internal sealed class RegionReader(IReadOnlyList<Region> regions, ImageFit fit)
{
    // The edge of a region may curve out of sight, as nostrils do. With more than this share hidden, the rest is not
    // the region.
    private const double MostFacingAway = 0.25;

    public bool HasWork(PlacedFrame frame) => frame.Objects.Any(placed => RegionsOf(placed).Any());

    /// <summary>The rows that reading a frame can touch, also with its regions moved by their errors.</summary>
    public IndexRange RowsFor(PlacedFrame frame)
    {
        var byRegion = frame.Objects.SelectMany(RegionsOf, (placed, region) => LandmarksOf(region, placed) ?? []);
        var all = byRegion.SelectMany(own => own).ToList();
        var visible = all.Where(landmark => landmark.Visibility == LandmarkVisibility.Visible).ToList();
        double[] ys = [.. visible.Select(landmark => fit.Apply(landmark.Target).Y).DefaultIfEmpty()];
        double margin = 2 + fit.Magnification * all.Select(landmark => landmark.Error).Aggregate(0.0, double.MaxNumber);
        int first = (int)Math.Clamp(ys.Min() - margin, 0, fit.Size.Height);
        return new(first, (int)Math.Clamp(ys.Max() + margin + 1, first, fit.Size.Height) - first);
    }

    /// <param name="image">Null if there is none.</param>
    public MeasuredFrame Read(PlacedFrame frame, Thermogram? image, string? problem)
    {
        var measured = new MeasuredFrame(frame.Frame, frame.RightFrame, [], [], image, problem);
        foreach (var placed in frame.Objects.OrderBy(placed => placed.Track))
        {
            foreach (var region in RegionsOf(placed))
            {
                var blank = new RegionReading(frame.Frame, frame.RightFrame, frame.Time, placed.Track, region.Name)
                {
                    LeftObject = placed.Source,
                    IsEstimated = placed.IsEstimated,
                };
                measured.Readings.Add(Read(LandmarksOf(region, placed), blank, measured));
            }
        }

        return measured;
    }

    // Null unless the object has them all. Its landmarks are in the order of their ids.
    private static PlacedLandmark[]? LandmarksOf(Region region, PlacedObject placed)
    {
        var all = (PlacedLandmark[])placed.Landmarks;
        int[] indices = Array.ConvertAll(region.Landmarks, id => all.AsSpan().BinarySearch(new BySource(id)));
        return indices.Min() < 0 ? null : Array.ConvertAll(indices, index => all[index]);
    }

    private IEnumerable<Region> RegionsOf(PlacedObject placed) =>
        regions.Where(region => region.AppliesTo(placed.Landmarks[^1].Source.Id));

    private RegionReading Read(PlacedLandmark[]? landmarks, RegionReading blank, MeasuredFrame frame)
    {
        if (landmarks is null)
            return blank with { Status = ReadingStatus.NoLandmarks };
        double error = fit.Magnification * Math.Sqrt(landmarks.Average(landmark => landmark.Error * landmark.Error));
        var reading = blank with { PlaceError = error, Status = StatusOf(landmarks, frame.Image) };
        if (reading.Status != ReadingStatus.Ok)
            return reading;
        var visible = landmarks.Where(landmark => landmark.Visibility == LandmarkVisibility.Visible);
        var hull = ConvexHull.Of(visible.Select(landmark => fit.Apply(landmark.Target)));
        frame.Outlines.Add(new(blank.Track, blank.Region, hull));
        return frame.Image!.Read(hull, reading);
    }

    private string StatusOf(PlacedLandmark[] landmarks, Thermogram? image)
    {
        int Count(LandmarkVisibility visibility) => landmarks.Count(landmark => landmark.Visibility == visibility);
        if (image is null)
            return ReadingStatus.NoImage;
        bool isInImage = landmarks.All(landmark => image.Contains(fit.Apply(landmark.Target)));
        if (Count(LandmarkVisibility.Outside) > 0 || !isInImage)
            return ReadingStatus.Outside;
        if (Count(LandmarkVisibility.Covered) > 0)
            return ReadingStatus.Covered;
        return Count(LandmarkVisibility.FacesAway) > MostFacingAway * landmarks.Length
            ? ReadingStatus.FacesAway
            : ReadingStatus.Ok;
    }

    private readonly struct BySource(Id id) : IComparable<PlacedLandmark>
    {
        public int CompareTo(PlacedLandmark other) => id.CompareTo(other.Source.Id);
    }
}
