// The simulated face with MediaPipe's numbers on its outline, brows, eyes, nose, lips and cheeks, so that the built-in
// regions of `hotpot measure` fit it. The other numbers cover the skin. Load face.csx first.

// Like a 70-point thermal detector's: jaw, brows, nose, eyes, mouth and lids.
readonly int[] SeventyPoints = Ids(
    "127 234 93 132 58 136 149 176 152 400 378 365 288 361 323 454 356 70 63 105 66 107 336 296 334 293 300 "
        + "168 197 5 4 98 97 2 326 327 33 160 158 133 153 144 362 385 387 263 373 380 "
        + "61 40 37 0 267 270 291 321 314 17 84 91 78 81 13 311 308 402 14 178 159 386"
);

static int[] Ids(string text) => [.. text.Split(' ').Select(int.Parse)];

// As x and y on the face. The person's right side is on the left.
Dictionary<int, Pixel> NumberedPlaces()
{
    var places = new Dictionary<int, Pixel>();

    // Evenly along part of an ellipse, clockwise from its left end, in turns.
    void Curve(string ids, double x, double y, double width, double height, double from = 0, double to = 1)
    {
        int[] numbers = Ids(ids);
        foreach (var (k, id) in numbers.Index())
        {
            var (sin, cos) = double.SinCosPi(2 * (from + (to - from) * k / numbers.Length));
            places[id] = new(x - width * cos, y - height * sin);
        }
    }

    void Mirrored(params (int Right, int Left, double X, double Y)[] pairs)
    {
        foreach (var (right, left, x, y) in pairs)
        {
            places[right] = new(-x, y);
            places[left] = new(x, y);
        }
    }

    Curve("10 338 297 332 284 251 389 356 454 323 361 288 397 365 379 378 400 377", 0, 0, 72, 90, 0.25, 0.75);
    Curve("152 148 176 149 150 136 172 58 132 93 234 127 162 21 54 103 67 109", 0, 0, 72, 90, 0.75, 1.25);
    Curve("33 246 161 160 159 158 157 173 133 155 154 153 145 144 163 7", -31, -24, 14, 5);
    Curve("263 466 388 387 386 385 384 398 362 382 381 380 374 373 390 249", 31, -24, -14, 5);
    Curve("70 63 105 66 107", -32, -38, 24, 12, 0.06, 0.52);
    Curve("300 293 334 296 336", 32, -38, -24, 12, 0.06, 0.52);
    Curve("46 53 52 65 55", -32, -34, 22, 10, 0.06, 0.52);
    Curve("276 283 282 295 285", 32, -34, -22, 10, 0.06, 0.52);
    Curve("61 185 40 39 37 0 267 269 270 409 291 375 321 405 314 17 84 181 91 146", 0, 46, 26, 11);
    Curve("78 191 80 81 82 13 312 311 310 415 308 324 318 402 317 14 87 178 88 95", 0, 46, 20, 3);
    var midline = Ids("151 9 8 168 6 197 195 5 4 1 19 94 2");
    foreach (var (id, y) in midline.Zip(Ids("-66 -46 -38 -29 -20 -13 -6 0 7 13 17 20 24")))
        places[id] = new(0, y);
    Mirrored((243, 463, 14, -24), (244, 464, 11, -25), (245, 465, 8, -24), (189, 413, 11, -32), (190, 414, 14.5, -29));
    Mirrored((112, 341, 16, -20), (233, 453, 12, -19), (108, 337, 17, -66), (45, 275, 5, 6), (44, 274, 5, 13));
    Mirrored((98, 327, 17, 23), (64, 294, 19, 18), (240, 460, 14, 21), (75, 305, 12, 18), (60, 290, 8, 19));
    Mirrored((97, 326, 7, 25), (99, 328, 9, 22), (117, 346, 51, -5), (118, 347, 41, -2), (101, 330, 33, 2));
    Mirrored((36, 266, 28, 11), (205, 425, 37, 19), (187, 411, 52, 25), (123, 352, 60, 7), (50, 280, 46, 11));
    return places;
}

Vec3[] NumberedFace()
{
    var places = NumberedPlaces();
    var random = new Random(468);
    bool IsWithin(Pixel place, double x, double y, double width, double height) =>
        double.Hypot((place.X - x) / width, (place.Y - y) / height) < 1;
    bool IsSkin(Pixel place) =>
        IsWithin(place, 0, 0, 69, 86)
        && !IsWithin(new(Math.Abs(place.X), place.Y), 31, -24, 18, 9)
        && !IsWithin(place, 0, 46, 29, 14);
    foreach (int id in Enumerable.Range(0, 468).Where(id => !places.ContainsKey(id)))
    {
        var tried = Enumerable.Range(0, 30).Select(_ => new Pixel(random.Next(-72, 73), random.Next(-90, 91)));
        places[id] = tried.Where(IsSkin).MaxBy(place => places.Values.Min(place.DistanceTo));
    }

    return [.. Enumerable.Range(0, 468).Select(id => OnFace(places[id].X, places[id].Y))];
}

// MediaPipe's z: the depth from the face's middle, in the pixels of x.
LandmarkSet WithDepths(LandmarkSet seen, Vec3[] points, Camera camera, double noise, Random random)
{
    double distance = Centroid(points).Z;
    double ZOf(Vec3 point) => (point.Z - distance) * camera.FocalLength / distance + noise * Gaussian(random);
    return new(
        seen.Id,
        seen.Points.ToArray().Zip(points, (landmark, point) => landmark with { Z = ZOf(point) }).ToArray()
    );
}
