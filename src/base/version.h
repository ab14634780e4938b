#ifndef CLV_BASE_VERSION_H
#define CLV_BASE_VERSION_H

#define CLV_VERSION "0.1.0"

#endif
