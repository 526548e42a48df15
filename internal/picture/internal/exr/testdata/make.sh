#!/usr/bin/env bash
# Writes the pictures here with OpenImageIO, and sums.txt: the SHA-1 of the floats that it reads from each.
# DWA leaves rounding open, so those pictures get a twin without loss instead.
set -eu
cd "$(dirname "$0")"
sample=(--nosoftwareattrib --pattern 'fill:topleft=0,0,9,1:topright=1,0,0,1:bottomleft=0,2,0,0.5:bottomright=-1,0.001,0,1' 19x35 4
	--noise:type=salt:portion=0.02:value=0.7 '--fill:color=0.2,0.4,0.6,1' 8x12+8+4)
half=("${sample[@]}" -d half)
mixed=("${sample[@]}" -d half -d G=float -d A=float)
for compression in none rle zips zip b44 b44a dwaa dwab; do
	oiiotool "${half[@]}" --compression $compression -o $compression.exr
done
for compression in pxr24 b44 dwaa; do
	oiiotool "${mixed[@]}" --compression $compression -o $compression-mixed.exr
done
oiiotool "${half[@]}" --origin -5+7 --compression zip -o shifted.exr
oiiotool "${half[@]}" --tile 16 16 --compression zip -o tiles.exr
oiiotool "${half[@]}" --tile 16 16 --compression zip -otex mipmaps.exr
oiiotool "${half[@]}" --dup --mulc 0.5 --siappend --compression zip -o parts.exr
oiiotool "${half[@]}" --ch Normal.X=R,Normal.Y=G,Normal.Z=B --compression dwaa -o dwaa-normals.exr
oiiotool "${half[@]}" --ch Y=G --compression dwaa -o dwaa-grey.exr
oiiotool "${half[@]}" --ch a.AO.R=B,a.AO.G=B,a.AO.B=B,a.Combined.R=R,a.Combined.G=G,a.Combined.B=B,a.Combined.A=A,a.Depth.Z=R \
	--compression dwaa -o dwaa-layers.exr
# PIZ's tables pay only in a picture that is larger and plainer.
oiiotool "${half[@]}" --clamp:min=0.5:max=1 --crop 45x37 --compression piz -o piz.exr
oiiotool "${mixed[@]}" --ch R,G,B=0.5,A=1.0,Z=0.0 --crop 90x33 --compression piz -o piz-mixed.exr
# Over 16,384 different numbers in a chunk take PIZ's other wavelet.
oiiotool --pattern fill:topleft=1:topright=1.0000714:bottomleft=1.002217:bottomright=1.002289 600x32 1 \
	--chnames Y -d float --compression piz -o piz-wide.exr

rm -f sums.txt ./*.want
for file in *.exr; do
	case $file in
	dwaa-layers.exr) channels=R=a.Combined.R,G=a.Combined.G,B=a.Combined.B,A=a.Combined.A ;;
	dwaa-grey.exr | piz-wide.exr) channels=R=Y,G=Y,B=Y,A=1.0 ;;
	dwaa-normals.exr) channels=R=Normal.X,G=Normal.Y,B=Normal.Z,A=1.0 ;;
	*) channels=R,G,B,A ;;
	esac
	if [[ $file = dwa* ]]; then
		oiiotool --nosoftwareattrib "$file" --ch $channels -d half --compression zip -o:fileformatname=exr "$file.want"
	else
		oiiotool "$file" --subimage 0 --unmip --origin +0+0 --ch $channels -d float --scanline \
			--compression zip -o:fileformatname=exr floats
		echo "$(iinfo --hash floats | sed -n 's/.*SHA-1: //p' | tr A-F a-f) $file" >>sums.txt
	fi
done
rm floats
