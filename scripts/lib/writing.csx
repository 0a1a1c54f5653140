// Writes simulated data in the formats of the real tools.

// OpenCV FileStorage, with the names of its stereo sample.
void WriteCalibration(string path, StereoRig rig)
{
    string Matrix(string name, int rows, IEnumerable<double> values)
    {
        string data = string.Join(", ", values.Select(value => $"{value:0.0##############}"));
        string shape = $"   rows: {rows}\n   cols: {values.Count() / rows}\n";
        return $"{name}: !!opencv-matrix\n{shape}   dt: d\n   data: [ {data} ]\n";
    }

    string Of(Camera camera, int number) =>
        Matrix($"M{number}", 3, camera.Intrinsics.ToArray())
        + Matrix($"D{number}", 1, camera.Lens.Coefficients)
        + $"image_width{number}: {camera.Size?.Width}\nimage_height{number}: {camera.Size?.Height}\n";
    var t = rig.LeftToRight.Translation;
    File.WriteAllText(
        path,
        "%YAML:1.0\n---\n"
            + Of(rig.Left, 1)
            + Of(rig.Right, 2)
            + Matrix("R", 3, rig.LeftToRight.Rotation.ToArray())
            + Matrix("T", 3, [t.X, t.Y, t.Z])
    );
}

// One result of MediaPipe's FaceLandmarker.
string MediaPipeLine(IEnumerable<LandmarkSet> faces, ImageSize size, int? milliseconds = null)
{
    string Depth(Landmark point) => double.IsNaN(point.Z) ? "" : $",\"z\":{point.Z / size.Width:0.#####}";
    string Point(Landmark point) =>
        $"{{\"x\":{point.X / size.Width:0.#####},\"y\":{point.Y / size.Height:0.#####}{Depth(point)}}}";
    string Face(LandmarkSet face) => $"[{string.Join(",", face.Points.ToArray().Select(Point))}]";
    string stamp = milliseconds is null ? "" : $"\"timestamp_ms\":{milliseconds},";
    return $"{{{stamp}\"face_landmarks\":[{string.Join(",", faces.Select(Face))}]}}";
}

// A float32 array, as numpy.save writes it.
void WriteNpy(string path, int[] shape, IEnumerable<double> values)
{
    using var writer = new BinaryWriter(File.Create(path));
    writer.Write((byte[])[0x93, .. "NUMPY"u8, 1, 0, 118, 0]);
    writer.Write(
        (
            $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({string.Join(", ", shape)}), }}".PadRight(117) + "\n"
        ).ToCharArray()
    );
    foreach (double value in values)
        writer.Write((float)value);
}
