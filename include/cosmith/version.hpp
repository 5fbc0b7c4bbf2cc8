#pragma once

#define COSMITH_VERSION "1.1.0"
