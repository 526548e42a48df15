#import <Cocoa/Cocoa.h>
#import <objc/runtime.h>

#include "_cgo_export.h"

void phonglabTagAsSRGB(uintptr_t window) {
	[(NSWindow *)window setColorSpace:[NSColorSpace sRGBColorSpace]];
}

// openFiles hands Go the paths, each ended by a zero byte.
static void openFiles(id self, SEL command, NSApplication *sender, NSArray<NSString *> *files) {
	NSMutableData *paths = [NSMutableData data];
	for (NSString *file in files) {
		const char *path = [file fileSystemRepresentation];
		[paths appendBytes:path length:strlen(path) + 1];
	}
	phonglabOpenFiles((char *)[paths mutableBytes], (int)[paths length]);
	[sender replyToOpenOrPrint:NSApplicationDelegateReplySuccess];
}

// Finder speaks to the application's delegate, which is GLFW's and lacks this method.
void phonglabListenToFinder(void) {
	// Cocoa would also send that method the command line's arguments, which have been opened already.
	[[NSUserDefaults standardUserDefaults] registerDefaults:@{@"NSTreatUnknownArgumentsAsOpen" : @"NO"}];
	class_addMethod(objc_getClass("GLFWApplicationDelegate"), @selector(application:openFiles:), (IMP)openFiles, "v@:@@");
}

void phonglabStayOutOfDock(void) {
	[[NSApplication sharedApplication] setActivationPolicy:NSApplicationActivationPolicyProhibited];
}
