namespace Stap.Files;

/// <summary>Interleaved I/Q samples whose layout the caller gives.</summary>
internal static class RawFormat
{
    private const string Cure = "Correct the shape, the sample type or the header bytes";

    public static string List(Stream file, RawLayout layout, Catalog catalog)
    {
        catalog.Place = "raw layout";
        ArrayLimits.Rank.Check(layout.Shape.Count);
        int[] shape = [.. layout.Shape];
        if (shape.Length == 0 || shape.Min() < 1 || layout.HeaderBytes < 0)
        {
            throw new Refusal("it needs positive axis lengths, and header bytes of zero or more", Cure);
        }

        // Spare bytes are refused too: a wrong shape would otherwise read as plausible noise.
        var element = ElementLayout.Interleaved(new(layout.SampleType, layout.ByteOrder));
        var described = (Int128)Shapes.Bytes(shape, element.Size) + layout.HeaderBytes;
        if (described != file.Length)
        {
            throw new Refusal($"it describes {described} bytes, but the file has {file.Length}", Cure);
        }

        if (layout.Interleave == Interleave.Iiqq && Shapes.Count(shape) % 2 != 0)
        {
            throw new Refusal(
                "I, I, Q, Q holds samples in pairs, but their number is odd",
                "Correct the shape or the interleave"
            );
        }

        catalog.AddNumeric(Catalog.SoleName, shape, layout.SampleType, isComplex: true, () =>
            new DenseReader(shape, layout.MemoryOrder, new SamplePlane(Samples(), 0, element))
        );
        return "raw I/Q";

        Stream Samples()
        {
            var stored = new SliceStream(file, layout.HeaderBytes, file.Length - layout.HeaderBytes);
            return layout.Interleave == Interleave.Iiqq ? new UnpairingStream(stored, layout.SampleType.Size()) : stored;
        }
    }
}
