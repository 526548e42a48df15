package export_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"phonglab/presets/export"
	"phonglab/presets/scene"
)

// Prepare works an export out in memory, and Write puts it into a folder.
func ExamplePrepare() {
	s, err := scene.Open(context.Background(), "brass", scene.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := export.Prepare(context.Background(), s, export.Options{Target: "mtl"})
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "brass")
	if err != nil {
		log.Fatal(err)
	}
	if err := result.Write(dir, nil); err != nil {
		log.Fatal(err)
	}
	_, err = os.Stat(dir + "/preset.mtl")
	fmt.Println("preset.mtl was written:", err == nil)
	_ = os.RemoveAll(dir)
	// Output: preset.mtl was written: true
}
