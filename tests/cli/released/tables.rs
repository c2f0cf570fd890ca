//! A table for each released rulebook.

/// The rulebook, a table, and the score of its first result.
pub const TABLES: [(&str, &str, f64); 8] = [
    (
        "crac",
        "team,setup_time,hf_field_db,hf_power_w,vhf_field_db,vhf_power_w,sstv_time,cp16_correct,cw_correct,disqualified,mood\n\
         甲队,9:00,60,10,60,1,95,46,27,,\n乙队,10:00,55,100,47,10,,40,12,,good\n丙队,,,,,,,,,left,\n",
        // First in all seven rankings.
        7.0,
    ),
    (
        "shanghai-sheet",
        "team,pair,name,correct,time,class\nA,1,a,20,9:00,小学\nA,1,b,19,9:00,小学\n\
         A,2,c,18,9:00,小学\nA,2,d,17,9:00,小学\nB,3,e,16,9:00,小学\n",
        (20.0 + 19.0) * 5.0,
    ),
    (
        "shanghai-callsigns",
        "team,name,voice_correct,cw_correct\nA,a,5,4\nA,b,4,3\nA,c,3,2\nA,d,2,1\nB,e,0,0\n",
        5.0 * 10.0 + 4.0 * 13.0,
    ),
    (
        "shanghai-camp",
        "team,task,time,correct,guys_missing\nA,antenna,300,10,1\nA,tent,600,1,\nB,tent,20:01,20,\n",
        1200.0 - 300.0 - 20.0 + 10.0 * 20.0,
    ),
    (
        "shanghai-satellite",
        "name,judge,science,innovation,completeness,feasibility\na,x,20,20,10,10\na,y,21,20,10,10\nb,x,9,9,9,9\n",
        (60.0 + 61.0) / 2.0,
    ),
    (
        "chongqing",
        "team,licensed,tent_sides,tent_people,station_in_tent,table_height_cm,table_length_cm,table_width_cm,stools,\
         antenna_height_m,mast_height_m,guy_ropes,hf_antenna,radio_bands,hf_power_w,vhf_power_w,battery_wh,time,bands_confirmed\n\
         A,4,4,4,yes,70,90,50,4,5,4,3,Yagi,3,100,25,500,600,2\nB,1,1,1,no,70,90,50,1,3,2,0,GP,1,20,5,100,901,0\n",
        (8.0 + 20.0 + 10.0 + 24.0 + 18.0 + 5.0 + 50.0) * 12.0 / 10.0,
    ),
    (
        "ctarl",
        "station,band,time,call,sent,received,category,claimed\n\
         BV2ZZ,VHF,2005-06-04 12:10,BV3ZZ,59001A5,59001B5,single-outdoor,30\n\
         BV3ZZ,VHF,2005-06-04 12:10,BV2ZZ,59001B5,59001A5,single-outdoor,30\n\
         BV3ZZ,VHF,2005-06-04 12:20,BV2ZZ,59002B5,59002A5,single-outdoor,30\n",
        // A station of medium power in another area, and that area.
        6.0 * 5.0,
    ),
    (
        "thailand",
        "station,time,call,mode,class,province,category\n\
         HS1ZZZ,2009-02-07 12:10,HS2ZZZ,CW,A,Rayong,B\nHS1ZZZ,2009-02-07 12:20,HS3ZZZ,FM,C,Surin,B\n\
         HS1ZZZ,2009-02-07 12:30,HS3ZZZ,FM,C,Surin,B\n",
        (5.0 + 3.0) * 2.0 + 10.0,
    ),
];
