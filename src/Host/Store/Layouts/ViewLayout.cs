namespace HotPot.Host.Store.Layouts;

/// <summary>One camera's landmarks as columns. A point's id is usually its position in its object.</summary>
internal static class ViewLayout
{
    public static void Write(ColumnWriter writer, CameraView view)
    {
        var objects = view.Objects;
        writer.Write7BitEncodedInt(objects.Count);
        writer.Ids(objects.Count, k => objects[k].Id, usualAt: k => k);
        writer.Wholes(objects.Count, k => objects[k].Points.Length);
        writer.Ids(view.Count, k => view[k].Id, usualAt: k => k - view.PointsOf(view.ObjectOf(k)).Start);
        writer.Numbers(view.Count, k => view[k].X);
        writer.Numbers(view.Count, k => view[k].Y);
        writer.Numbers(view.Count, k => view[k].Z);
        writer.Numbers(view.Count, k => view[k].Confidence);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CameraView Read(ColumnReader reader, Camera camera)
    {
        var objectIds = reader.Ids(reader.Read7BitEncodedInt(), usualAt: k => k);
        int[] lengths = reader.Counts(objectIds.Length);
        int[] positions = [.. lengths.SelectMany(length => Enumerable.Range(0, length))];
        var ids = reader.Ids(positions.Length, usualAt: k => positions[k]);
        var places = reader.Points(ids.Length);
        double[] confidences = reader.Numbers(ids.Length);
        var points = new Landmark[ids.Length];
        for (int k = 0; k < points.Length; k++)
            points[k] = new(ids[k], places[k].X, places[k].Y, confidences[k]) { Z = places[k].Z };

        var objects = new LandmarkSet[objectIds.Length];
        int first = 0;
        for (int k = 0; k < objects.Length; k++)
        {
            objects[k] = new(objectIds[k], points.AsMemory(first, lengths[k]));
            first += lengths[k];
        }

        return new(camera, objects);
    }
}
