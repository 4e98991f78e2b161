using PureHDF;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>What netCDF's attribute conventions say that a dataset's numbers mean. Missing samples become NaN.</summary>
internal sealed class NetCdfPacking
{
    /// <summary>What netCDF leaves in floats that were never written. Its integers' defaults could be true samples.</summary>
    private const double DefaultFloatFill = 9.969209968386869e36;

    private const string FillValue = "_FillValue";

    private readonly NativeDataset dataset;
    private readonly Hdf5Header header;
    private readonly SampleType storedType;
    private readonly double scale;
    private readonly double offset;
    private readonly double[] missing;
    private readonly double least = double.NegativeInfinity;
    private readonly double greatest = double.PositiveInfinity;

    public NetCdfPacking(NativeDataset dataset, Hdf5Header header, ElementLayout stored)
    {
        (this.dataset, this.header) = (dataset, header);
        storedType = stored.Real!.Encoding.Type;
        Element = Hdf5File.Text(dataset, "_Unsigned")?.Trim().ToUpperInvariant() switch
        {
            null when !header.Hides("_Unsigned") => stored,
            "TRUE" => WithIntegers(stored, 'u'),
            "FALSE" => WithIntegers(stored, 'i'),
            _ => throw Invalid("_Unsigned", "true or false"),
        };
        scale = Numbers("scale_factor", count: 1) is [var factor] ? factor : 1;
        offset = Numbers("add_offset", count: 1) is [var addend] ? addend : 0;
        if (!double.IsNormal(scale) || !double.IsFinite(offset))
        {
            throw new Refusal("its scale_factor is zero, or it or add_offset is not finite", "Correct or remove the attribute");
        }

        if (offset != 0 && stored.Imaginary is not null)
        {
            throw new Refusal(
                "add_offset does not say whether it applies to both parts of a complex number",
                "Save the unpacked samples, or I and Q as two variables"
            );
        }

        missing = [.. Fills().Concat(Numbers("missing_value")).Select(AsStored).Where(value => !double.IsNaN(value))];
        foreach (var (lower, upper) in ValidRanges())
        {
            (least, greatest) = (Math.Max(least, lower), Math.Min(greatest, upper));
        }
    }

    /// <summary>The stored layout, with the sign that <c>_Unsigned</c> gives its integers.</summary>
    public ElementLayout Element { get; }

    public ISampleReader Unpacking(ISampleReader stored) =>
        (scale, offset, missing, least, greatest) is (1, 0, [], double.NegativeInfinity, double.PositiveInfinity)
            ? stored
            : new ConvertingReader(stored, (_, samples) => Unpack(samples));

    private static Refusal Invalid(string name, string expected) =>
        new($"its attribute {name} is not {expected}", "Correct or remove the attribute, or save the unpacked samples");

    private static ElementLayout WithIntegers(ElementLayout layout, char family)
    {
        return layout with { Real = Changed(layout.Real), Imaginary = Changed(layout.Imaginary) };

        ElementLayout.Part? Changed(ElementLayout.Part? part) =>
            part is { Encoding: var encoding } && encoding.Type.Family() != 'f'
                ? part with { Encoding = encoding with { Type = SampleTypes.Find(family, encoding.Size)!.Value } }
                : part;
    }

    private void Unpack(Span<Complex> samples)
    {
        var isComplex = Element.Imaginary is not null;
        foreach (ref var sample in samples)
        {
            sample = new(Unpack(sample.Real), isComplex ? Unpack(sample.Imaginary) : 0);
        }
    }

    // A marker that unpacks to zero stays: zeros already mean a blank, and among counts most of them are true samples.
    private double Unpack(double stored)
    {
        var value = (stored * scale) + offset;
        return value != 0 && (stored < least || stored > greatest || missing.AsSpan().Contains(stored)) ? double.NaN : value;
    }

    private double[] Fills()
    {
        var fill = new Complex[1];
        if (dataset.FillValue.Value is { } bytes && bytes.Length == Element.Size)
        {
            Element.Decode(bytes, fill, stride: 1);
        }

        // netCDF repeats the attribute as the dataset's own fill value, where a complex one is easier to get at.
        var isComplexFill = header.Hides(FillValue) || Hdf5File.Find(dataset, FillValue)?.Type.Class == H5DataTypeClass.Compound;
        return isComplexFill && dataset.FillValue.Value is [_, ..] ? [fill[0].Real, fill[0].Imaginary]
            : fill[0].Real == DefaultFloatFill ? [DefaultFloatFill, .. Numbers(FillValue)]
            : Numbers(FillValue);
    }

    /// <summary>In stored units. Floats that bound packed integers are in the units of the samples.</summary>
    private IEnumerable<(double Lower, double Upper)> ValidRanges()
    {
        const double unbounded = double.PositiveInfinity;
        foreach (var (name, count) in new[] { ("valid_range", 2), ("valid_min", 1), ("valid_max", 1) })
        {
            if (Numbers(name, count) is not [var first, ..] bounds)
            {
                continue;
            }

            var lower = name == "valid_max" ? -unbounded : first;
            var upper = name == "valid_min" ? unbounded : bounds[^1];
            if (storedType.Family() != 'f' && dataset.Attribute(name).Type.Class == H5DataTypeClass.FloatingPoint)
            {
                var one = Math.Round((lower - offset) / scale);
                var other = Math.Round((upper - offset) / scale);
                yield return (Math.Min(one, other), Math.Max(one, other));
            }
            else
            {
                yield return (AsStored(lower), AsStored(upper));
            }
        }
    }

    /// <summary>An attribute's number as it reads when it is stored among the samples.</summary>
    private double AsStored(double number)
    {
        var span = Math.ScaleB(1, 8 * storedType.Size());
        return (storedType.Family(), Element.Real!.Encoding.Type.Family()) switch
        {
            ('i', 'u') when number < 0 => number + span,
            ('u', 'i') when number >= span / 2 => number - span,
            _ when storedType == SampleType.Single => (float)number,
            _ when storedType == SampleType.Half => (double)(Half)number,
            _ => number,
        };
    }

    /// <summary>None if there is no such attribute.</summary>
    private double[] Numbers(string name, int? count = null)
    {
        var expected = count switch { 1 => "one real number", 2 => "two real numbers", _ => "real numbers" };
        if (Hdf5File.Find(dataset, name) is not { } attribute)
        {
            return header.Hides(name) ? throw Invalid(name, expected) : [];
        }

        var type = attribute.Type;
        var numbers = (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 2) => Read<Half>(),
            (H5DataTypeClass.FloatingPoint, 4) => Read<float>(),
            (H5DataTypeClass.FloatingPoint, 8) => Read<double>(),
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? Read<sbyte>() : Read<byte>(),
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? Read<short>() : Read<ushort>(),
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? Read<int>() : Read<uint>(),
            (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? Read<long>() : Read<ulong>(),
            _ => throw Invalid(name, expected),
        };
        return numbers.Length == (count ?? numbers.Length) ? numbers : throw Invalid(name, expected);

        double[] Read<T>()
            where T : System.Numerics.INumberBase<T> => Array.ConvertAll(attribute.Read<T[]>(), double.CreateTruncating);
    }
}
